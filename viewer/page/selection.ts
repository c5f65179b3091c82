import type { Vector2 } from "three";
import { counted } from "../format";
import type { Facts, Row } from "../protocol";
import { find, listen, listRows } from "./dom";
import type { Editor } from "./editor";
import { say } from "./notices";

/** What is selected, and the section of the panel that tells of it. */
export class Selection {
  objects: ReadonlySet<number> = new Set();
  /** Counts the descriptions, so that measures that come late are dropped. */
  #measured = 0;

  constructor(readonly editor: Editor) {
    listen("#select-all", "click", () => this.selectAll());
  }

  set(objects: Iterable<number>): void {
    const chosen = new Set(objects);
    this.#highlight(chosen);
    this.editor.scaling.hideBox();
    this.editor.run("The selection cannot be described", async () => {
      if (this.objects === chosen) await this.refresh();
    });
  }

  /** Selects what is seen within `reach` pixels of a place, or with `toggles` adds it or takes it out. */
  pick(at: Vector2, reach: number, toggles: boolean): void {
    const found = this.editor.stage.objectAt(at, reach);
    this.editor.run("Nothing can be selected", async () => {
      const object = await found;
      const objects = new Set(toggles ? this.objects : []);
      if (object !== undefined && !objects.delete(object)) objects.add(object);
      this.set(objects);
    });
  }

  selectAll(): void {
    this.editor.run("The objects cannot be selected", async ({ session }) => {
      const { objects, foreignCount } = await session.everything();
      const { hiddenCount } = this.editor;
      const left = [
        hiddenCount > 0 ? counted(hiddenCount, "hidden object") : "",
        foreignCount > 0 ? counted(foreignCount, "plug-in object") : "",
      ].filter(Boolean);
      this.#highlight(new Set(objects));
      await this.refresh(left.length > 0 ? `, without ${left.join(" and ")}` : "");
    });
  }

  /** Selects the next object in the file that has a picture, or the one before. */
  step(by: 1 | -1): void {
    const order = [...this.editor.stage.pane.boxes.keys()].sort((a, b) => by * (a - b));
    const next = order[order.findLastIndex((object) => this.objects.has(object)) + 1] ?? order[0];
    if (next !== undefined) this.set([next]);
  }

  /** Asks again about the selection, which loses what is no longer shown. Call it from a job. */
  async refresh(remark = ""): Promise<void> {
    const { file, scaling, objectList } = this.editor;
    const asked = this.objects;
    if (!file) return;
    const { objects, facts } = await file.session.select([...asked]);
    if (this.objects !== asked) return;
    if (objects.length < asked.size) this.#highlight(new Set(objects));
    this.#describe(facts);
    say(facts ? `${facts.title} selected${remark}` : "");
    objectList.mark();
    await scaling.showBox();
    if (!facts) return;
    const turn = this.#measured;
    const show = (rows: Row[]): void => {
      if (turn !== this.#measured) return;
      listRows("#measures", rows);
      find("#measures").ariaBusy = "false";
    };
    file.session.measures().then(show, ({ message }: Error) => show([["Not measured", message]]));
  }

  #describe(facts: Facts | undefined): void {
    this.#measured++;
    find("#nothing-selected").hidden = facts !== undefined;
    find("#facts").hidden = !facts;
    find("#title").textContent = facts?.title ?? "";
    listRows("#properties", facts?.rows ?? []);
    listRows("#measures", []);
    find("#measures").ariaBusy = String(facts !== undefined);
    listRows("#user-text dl", facts?.userText ?? []);
    find("#user-text").hidden = !facts?.userText.length;
  }

  #highlight(objects: ReadonlySet<number>): void {
    this.objects = objects;
    this.editor.stage.highlight(objects);
    find<HTMLButtonElement>("#zoom-selection").disabled = objects.size === 0;
  }
}
