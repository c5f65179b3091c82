import type { BoxAxis } from "opennurbs-ts";
import type { Vector2 } from "three";
import { messageOf } from "../format";
import type { BoxState } from "../protocol";
import type { Change, DragAnswer } from "../worker/scaler";
import { AXES, BoxForm, parseSize } from "./box-form";
import { BoxOverlay, SNAP_NAMES } from "./box-overlay";
import { field, find, listen, reveal } from "./dom";
import { Drag } from "./drag";
import type { Editor } from "./editor";
import type { PlacedHandle } from "./handle-layout";
import { say } from "./notices";
import type { OpenFile } from "./open-file";

const FAILURE = "The objects cannot be scaled";
/** Each has to be meshed. */
const MAX_FACE_CANDIDATES = 50;

/** The scale box: its handles in the picture, and its section of the panel. */
export class Scaling {
  readonly form = new BoxForm();
  readonly overlay: BoxOverlay;
  #drag: { readonly drag: Drag; readonly listening: AbortController } | undefined;

  constructor(readonly editor: Editor) {
    this.overlay = new BoxOverlay(editor.stage, (placed, event) => this.#press(placed, event));
    const measure = (): void => editor.run(FAILURE, () => this.showBox());
    listen("#plane", "change", measure);
    listen("#box-section", "toggle", measure);
    listen("#pick-face", "click", () => this.#awaitFace(!this.awaitsFace));
    listen("#snap", "change", () => {
      find("#snap-kinds").hidden = !field("#snap").checked;
    });
    listen("#spacing", "input", () => {
      field("#grid").checked = true;
      field("#spacing").ariaInvalid = String(this.form.grid === undefined);
    });
    for (const axis of AXES) listen(`#size-${axis}`, "change", () => this.#resize(axis));
  }

  /** Whether the next click chooses the box's plane. */
  get awaitsFace(): boolean {
    return find("#pick-face").ariaPressed === "true";
  }

  get isDragging(): boolean {
    return this.#drag !== undefined;
  }

  hideBox(): void {
    this.form.typed = undefined;
    this.#endDrag();
    this.#show(undefined);
  }

  /** Puts the box around the selection, unless its section is closed. Call it from a job. */
  async showBox(): Promise<void> {
    const { file, selection } = this.editor;
    const { objects } = selection;
    find("#box-section").hidden = objects.size === 0;
    this.form.complain("");
    if (!file || objects.size === 0 || !find<HTMLDetailsElement>("#box-section").open) return this.hideBox();
    try {
      const box = await file.session.box(this.form.plane, this.form.snapKinds);
      if (selection.objects !== objects) return;
      this.#show(box);
      if (box.handles.length === 0) this.form.complain("The selection has no size. Text counts by its anchor point.");
    } catch (error) {
      this.hideBox();
      this.form.complain(messageOf(error));
    }
    find("#sizes").hidden = !this.overlay.box;
  }

  /** Gives up a drag, the choice of a face, or a size that is being typed. Returns whether there was any. */
  cancel(): boolean {
    if (!this.#drag && !this.awaitsFace && !this.form.typed) return false;
    this.form.typed = undefined;
    this.#endDrag();
    this.#awaitFace(false);
    this.#show(this.overlay.box);
    this.form.complain("");
    find("#picture").focus();
    say("Cancelled");
    return true;
  }

  typeSize(axis: BoxAxis): void {
    if (this.overlay.box) reveal(field(`#size-${axis}`));
  }

  pickFace(at: Vector2): void {
    const { editor } = this;
    const found = editor.stage.objectAt(at, 0);
    const ray = editor.stage.ray(at);
    const line = { origin: ray.origin.toArray(), direction: ray.direction.toArray() };
    editor.run("That face has no plane", async ({ session }) => {
      const object = await found;
      // A wireframe shows no faces, and a curve may lie before one.
      const isFound =
        (object !== undefined && (await session.pickFace([object], line))) ||
        (await session.pickFace(editor.stage.pane.along(ray).slice(0, MAX_FACE_CANDIDATES), line));
      if (!isFound) return say("There is no face. Try again, or press Escape.");
      this.#awaitFace(false);
      this.form.chooseFace();
      await this.showBox();
      say("The box follows the face");
    });
  }

  #awaitFace(isWanted: boolean): void {
    find("#pick-face").ariaPressed = String(isWanted);
    find("main").classList.toggle("picking", isWanted);
    say(isWanted ? "Click a face of any object, or press Enter for the one in the middle" : "");
    if (isWanted) find("#picture").focus();
  }

  #show(box: BoxState | undefined): void {
    const { stage } = this.editor;
    Object.assign(this.overlay, { box, held: undefined, snap: undefined });
    if (box) {
      const arrows = box.handles.filter(({ kind }) => kind === "arrow");
      this.form.showSize(box.bounds, new Set(arrows.flatMap(({ grab }) => Object.keys(grab))));
    }
    stage.preview.identity();
    stage.redraw();
  }

  #preview({ change, snap }: DragAnswer, awaitsSnaps: boolean): void {
    const { stage, unit } = this.editor;
    this.overlay.snap = snap;
    if (change) {
      stage.preview.fromArray(change.xform).transpose();
      const remark = awaitsSnaps ? "Preparing the snaps…" : snap && SNAP_NAMES[snap.kind];
      say(`${this.form.showSize(change.bounds)} ${unit}${remark ? ` · ${remark}` : ""}`);
    } else say("The box cannot pass its fixed side");
    stage.redraw();
  }

  #press(placed: PlacedHandle, down: PointerEvent): void {
    const { stage, file, jobs } = this.editor;
    const { box } = this.overlay;
    if (!box || !file || jobs.isBusy || this.#drag) return;
    down.preventDefault();
    // This applies a size that was being typed, and the box is then another.
    stage.canvas.focus();
    if (jobs.isBusy) return;
    const host = {
      stage,
      form: this.form,
      prepareSnaps: file.session.prepareSnaps,
      ask: file.session.drag,
      show: (answer: DragAnswer, awaitsSnaps: boolean) => this.#preview(answer, awaitsSnaps),
    };
    const drag = new Drag(host, placed, box, stage.placeOf(down));
    const listening = new AbortController();
    const { signal } = listening;
    this.#drag = { drag, listening };
    this.overlay.held = placed;
    const handle = down.target as HTMLElement;
    handle.setPointerCapture(down.pointerId);
    handle.addEventListener("pointermove", (event) => drag.move(event, stage.placeOf(event)), { signal });
    handle.addEventListener("pointerup", () => this.#release(drag), { signal });
    handle.addEventListener("pointercancel", () => this.cancel(), { signal });
    addEventListener("blur", () => this.cancel(), { signal });
    addEventListener("keyup", (event) => drag.move(event), { signal });
    addEventListener("keydown", (event) => this.#key(drag, event), { signal });
    stage.redraw();
  }

  /** A digit ends the drag, and becomes the start of a typed size. */
  #key(drag: Drag, event: KeyboardEvent): void {
    if (/^[\d.]$/.test(event.key)) this.#typeFor(drag);
    else drag.move(event);
    // Alt alone would go to the browser's menu.
    if (event.key === "Alt") event.preventDefault();
  }

  #typeFor({ placed: { handle } }: Drag): void {
    this.#endDrag();
    this.#show(this.overlay.box);
    this.form.fixed = this.form.fixedFor(handle);
    const axis = AXES.find((one) => handle.grab[one] && !field(`#size-${one}`).disabled);
    if (axis) this.typeSize(axis);
    say("Type a size and press Enter");
  }

  #release(drag: Drag): void {
    if (!drag.hasMoved) {
      this.#typeFor(drag);
      return;
    }
    this.#drag?.listening.abort();
    this.#drag = undefined;
    this.editor.run(FAILURE, (file) => this.#apply(file, drag.finish()));
  }

  #endDrag(): void {
    this.#drag?.drag.cancel();
    this.#drag?.listening.abort();
    this.#drag = undefined;
  }

  #resize(axis: BoxAxis): void {
    const { form, overlay } = this;
    const input = field(`#size-${axis}`);
    const text = input.value;
    const options = { fixed: form.fixed, keepProportions: form.keepsProportions };
    const { bounds } = overlay.box ?? {};
    if (!bounds) return;
    const size = parseSize(text, bounds.max[AXES.indexOf(axis)] - bounds.min[AXES.indexOf(axis)]);
    if (size === undefined) {
      input.ariaInvalid = "true";
      form.complain("Type a size above zero, such as 12.5 or 150%.");
      return;
    }
    form.typed = undefined;
    this.editor.run(FAILURE, (file) => this.#apply(file, file.session.resize({ [axis]: size }, options)));
  }

  /** The preview stays until the objects have been drawn anew. */
  async #apply({ session }: OpenFile, pending: Promise<Change | undefined>): Promise<void> {
    const { editor } = this;
    try {
      const change = await pending;
      const changed = change ? await session.apply(change) : [];
      if (!change || changed.length === 0) return;
      await editor.showEdit(changed);
      if (this.overlay.box) say(`Scaled to ${this.form.showSize(this.overlay.box.bounds)} ${editor.unit}`);
    } finally {
      this.#show(this.overlay.box);
    }
  }
}
