import { counted } from "../format";
import { field, fill, find, listen } from "./dom";
import type { Editor } from "./editor";

/** The list of the objects that are shown, by which they can be found and selected without a pointer. */
export class ObjectList {
  readonly #list = find<HTMLSelectElement>("#objects");

  constructor(readonly editor: Editor) {
    const select = (): void =>
      editor.selection.set(Array.from(this.#list.selectedOptions, ({ value }) => Number(value)));
    listen("#object-section", "toggle", () => this.update());
    listen("#search", "input", () => this.update());
    listen("#search", "keydown", (event) => {
      if (event.key !== "ArrowDown" && event.key !== "Enter") return;
      event.preventDefault();
      // The list may still be on its way.
      editor.run("The objects cannot be listed", async () => {
        if (this.#list.length === 0) return;
        this.#list.selectedIndex = 0;
        this.#list.focus();
        select();
      });
    });
    listen("#objects", "change", select);
    listen("#objects", "dblclick", () => editor.views.zoomToSelection());
    listen("#objects", "keydown", ({ key }) => key === "Enter" && editor.views.zoomToSelection());
  }

  update(): void {
    if (!find<HTMLDetailsElement>("#object-section").open) return;
    const query = field("#search").value;
    this.editor.run("The objects cannot be listed", async ({ session }) => {
      if (query !== field("#search").value) return;
      const { listed, count } = await session.find(query);
      fill(
        this.#list,
        listed.map(({ object, label }) => new Option(label, `${object}`)),
      );
      const part = listed.length < count ? `The first ${listed.length} of ` : "";
      find("#object-count").textContent = part + counted(count, "object");
      this.mark();
    });
  }

  /** Shows which are selected. */
  mark(): void {
    for (const option of this.#list.options) {
      const isSelected = this.editor.selection.objects.has(Number(option.value));
      if (option.selected !== isSelected) option.selected = isSelected;
    }
  }
}
