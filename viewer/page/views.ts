import { Frustum, Matrix4, Vector3 } from "three";
import type { Mode, Summary, ViewEntry } from "../protocol";
import { element, fill, find, listen } from "./dom";
import type { Editor } from "./editor";
import { frameOf, STANDARD_VIEWS, type StandardView } from "./standard-views";

const GROUPS: Readonly<Record<ViewEntry["kind"], string>> = {
  open: "In the file",
  named: "Named views",
  layout: "Layouts",
};
/** In pixels. A selection needs room for its handles. */
const MARGIN = 24;
const SELECTION_MARGIN = 56;
/** The boxes of the objects fit closer than the one around them all, but take longer. */
const MAX_FITTED_BOXES = 10_000;

/** The choice of a view and a display mode, and zooming to things. */
export class Views {
  readonly #menu = find<HTMLSelectElement>("#view");
  readonly #modes = find<HTMLSelectElement>("#mode");
  /** Counts the requests, so that only the last is drawn. */
  #turn = 0;
  #isDrawing = false;
  /** The view that was asked for last, while it has not been drawn. */
  #wanted: number | StandardView | undefined;

  constructor(readonly editor: Editor) {
    listen("#view", "change", () => {
      const { value } = this.#menu;
      this.show(STANDARD_VIEWS.find((name) => name === value) ?? Number(value));
    });
    listen("#mode", "change", () => this.setMode(this.#modes.value as Mode));
    listen("#zoom-all", "click", () => this.zoomToEverything());
    listen("#zoom-selection", "click", () => this.zoomToSelection());
  }

  /** Lists the views of a file, and shows the one that it was saved in. */
  open({ views, activeView }: Summary): void {
    const groups = Object.entries(GROUPS).flatMap(([kind, label]) => {
      const options = views.flatMap((view, i) =>
        view.kind === kind ? new Option(view.name || "Unnamed", `${i}`) : [],
      );
      const group = element("optgroup", { label });
      fill(group, options);
      return options.length > 0 ? group : [];
    });
    const standard = element("optgroup", { label: "Standard" }, ...STANDARD_VIEWS.map((name) => new Option(name)));
    fill(this.#menu, [...groups, standard, element("option", { value: "", hidden: true }, "Free view")]);
    this.#modes.value = "shaded";
    this.show(activeView ?? "Perspective", true);
  }

  /** Goes to a view of the file, in its own mode, or to a standard one. */
  show(view: number | StandardView, isFirst = false): void {
    this.#menu.value = `${view}`;
    const entry = typeof view === "number" ? this.editor.file?.summary.views[view] : undefined;
    if (entry && entry.kind !== "layout") this.#modes.value = entry.mode;
    this.#modes.disabled = entry?.kind === "layout";
    this.#wanted = view;
    this.#draw(isFirst);
  }

  setMode(mode: Mode): void {
    if (this.#modes.disabled) return;
    this.#modes.value = mode;
    this.#draw(false);
  }

  /** Notes that the camera has left the chosen view, so that it can be chosen again. */
  leave(): void {
    if (!this.editor.stage.sheet && this.#wanted === undefined) this.#menu.value = "";
  }

  togglePerspective(): void {
    const { stage } = this.editor;
    if (stage.sheet) return;
    stage.lens.setPerspective(!stage.lens.isPerspective);
    stage.redraw();
    this.leave();
  }

  zoomToEverything(): void {
    this.#fitAll();
    this.leave();
  }

  zoomToSelection(): void {
    const { stage, selection } = this.editor;
    const box = stage.pane.boxOf(selection.objects);
    if (box.isEmpty()) this.#fitAll();
    else stage.lens.fit([box], SELECTION_MARGIN);
    stage.redraw();
    this.leave();
  }

  #fitAll(): void {
    const { stage } = this.editor;
    const { boxes } = stage.pane;
    stage.lens.fit(stage.sheet || boxes.size > MAX_FITTED_BOXES ? [stage.bounds] : [...boxes.values()], MARGIN);
    stage.redraw();
  }

  #draw(isFirst: boolean): void {
    const { editor } = this;
    const turn = ++this.#turn;
    if (this.#isDrawing) void editor.file?.session.cancelDrawing();
    editor.run("The model cannot be drawn", async ({ session, summary }) => {
      if (turn !== this.#turn) return;
      const view = this.#wanted;
      const mode = this.#modes.disabled ? "shaded" : (this.#modes.value as Mode);
      this.#isDrawing = true;
      try {
        editor.show(await session.show(typeof view === "string" ? frameOf(view) : view, mode));
      } catch (error) {
        if (turn !== this.#turn) return;
        editor.stage.clear();
        throw error;
      } finally {
        this.#isDrawing = false;
      }
      if (turn === this.#turn) this.#wanted = undefined;
      if (view !== undefined) this.#aim(typeof view === "string" ? view : summary.views[view], isFirst);
      await editor.selection.refresh();
    });
  }

  #aim(view: ViewEntry | StandardView, isFirst: boolean): void {
    const { lens, pane, bounds, sheet } = this.editor.stage;
    if (typeof view === "string") {
      const size = bounds.getSize(new Vector3());
      const name = isFirst && size.z < 1e-6 * (size.x + size.y) ? "Top" : view;
      if (isFirst) this.#menu.value = name;
      lens.face(frameOf(name));
      lens.setPerspective(name === "Perspective");
      this.#fitAll();
      return;
    }
    lens.restore(view.camera).focusOn(bounds);
    this.editor.stage.redraw();
    if (!isFirst || sheet || bounds.isEmpty()) return;
    const { projectionMatrix, matrixWorldInverse } = lens.camera(bounds);
    const seen = new Frustum().setFromProjectionMatrix(
      new Matrix4().multiplyMatrices(projectionMatrix, matrixWorldInverse),
    );
    if (![...pane.boxes.values()].some((box) => seen.intersectsBox(box))) this.zoomToEverything();
  }
}
