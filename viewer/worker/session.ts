import {
  type BoxSizes,
  type ModelObject,
  NIL_UUID,
  ON_Plane,
  ON_Xform,
  type ONX_Model,
  OpenNurbsError,
  type ResizeOptions,
  type SnapKind,
  write3dmTo,
} from "opennurbs-ts";
import type { BoxState, Facts, Frame, HistoryState, Mode, ReportProgress, Row, Summary, Update } from "../protocol";
import { Artist } from "./artist";
import { Contents } from "./contents";
import { facePlane, type Line } from "./face-plane";
import { factsOf, findObjects } from "./facts";
import { History } from "./history";
import { measuresOf } from "./measures";
import { progressOf } from "./pacing";
import { refusalOf } from "./refusal";
import { type Change, type DragAnswer, type DragRequest, Scaler } from "./scaler";
import { activeAmong, type SavedView, savedViews } from "./views";
import { cssColor, Switches } from "./visibility";

/** The world's XY plane, the face that was picked last, or the place of a named construction plane. */
export type PlaneChoice = "world" | "face" | number;

export type Saved = { readonly blob: Blob } | { readonly refusal: string; readonly version: number | undefined };

/** One open file, as the page calls on it. The page makes one call at a time, but for those that only read. */
export class Session {
  readonly #name: string;
  readonly #model: ONX_Model;
  readonly #report: ReportProgress;
  readonly #contents: Contents;
  readonly #views: readonly SavedView[];
  readonly #artist: Artist;
  readonly #switches = new Switches();
  readonly #history = new History();
  #selection: readonly ModelObject[] = [];
  /** It holds the index of snaps, and so stays until the selection or anything that it can snap to changes. */
  #scaler: Scaler | undefined;
  #face = ON_Plane.worldXY;
  /** Ends the measuring and indexing that go on between the page's calls. */
  #background = new AbortController();

  constructor(name: string, model: ONX_Model, report: ReportProgress) {
    this.#name = name;
    this.#model = model;
    this.#report = report;
    this.#contents = new Contents(model, progressOf(report, "Listing"));
    this.#views = savedViews(model);
    this.#artist = new Artist(this.#contents, report);
  }

  summary(): Summary {
    const { settings } = this.#model;
    const activeView = activeAmong(this.#views, this.#model, this.#contents.details);
    const grid = activeView === undefined ? settings.gridDefaults : this.#views[activeView].view.constructionPlane;
    return {
      name: this.#name,
      views: this.#views.map(({ entry }) => entry),
      activeView,
      planes: settings.namedConstructionPlanes.map(({ name }) => name),
      gridSpacing: grid.snapSpacing > 0 ? grid.snapSpacing : 1,
      renderedBackground: cssColor(settings.render.backgroundColor),
    };
  }

  /** Draws a view of the file, or the model from another side, or else the same view in another mode. */
  show(view: number | Frame | undefined, mode: Mode): Promise<Update> {
    const artist = this.#artist;
    if (this.#contents.differsByView) this.#scaler = undefined;
    if (view === undefined) return artist.show(artist.view, mode);
    return artist.show(typeof view === "number" ? this.#views[view].view : artist.turnedTo(view), mode);
  }

  cancelDrawing(): void {
    this.#artist.cancel();
  }

  switchLayer(index: number, isOn: boolean): Promise<Update> {
    const { layers } = this.#model;
    const layer = layers.byIndex(index);
    if (layer) this.#switches.set(layer, isOn);
    this.#scaler = undefined;
    if (this.#artist.isOnLayout) return this.#artist.redraw();
    const below = [...layers].filter((other) => [other, ...layers.ancestorsOf(other)].some((one) => one === layer));
    const indices = new Set(below.map((other) => other.index));
    const objects = this.#contents.inSpaceOf(this.#artist.view);
    return this.#artist.redraw(this.#contents.reaching(objects, (one) => indices.has(one.attributes.layerIndex)));
  }

  showEverything(): Promise<Update> {
    const artist = this.#artist;
    for (const subject of [...this.#model.layers, ...this.#contents.objects]) this.#switches.set(subject, true);
    this.#scaler = undefined;
    if (!artist.isOnLayout) artist.view = artist.turnedTo(artist.view.viewport.cameraFrame, NIL_UUID);
    return artist.redraw();
  }

  /** All that is not hidden, with or without a picture, and how many objects only a plug-in could scale. */
  everything(): { objects: number[]; foreignCount: number } {
    const shown = this.#artist.shown();
    const known = shown.filter((object) => this.#contents.typeOf(object) !== "OpaqueObject");
    return { objects: this.#numbersOf(known), foreignCount: shown.length - known.length };
  }

  find(query: string): ReturnType<typeof findObjects> {
    return findObjects(this.#contents, this.#artist.shown(), query);
  }

  /** Selects those of some objects that are to be seen here. */
  select(numbers: readonly number[]): { objects: number[]; facts: Facts | undefined } {
    this.#stopBackground();
    const chosen = new Set(this.#objectsOf(numbers));
    const objects = chosen.size > 0 ? this.#artist.shown().filter((object) => chosen.has(object)) : [];
    if (!this.#isSelection(objects)) this.#scaler = undefined;
    this.#selection = objects;
    return { objects: this.#numbersOf(objects), facts: objects[0] && factsOf(this.#contents, objects) };
  }

  measures(): Promise<Row[]> {
    return measuresOf(this.#model, this.#selection, this.#artist.unit, this.#background.signal);
  }

  /** Puts the scale box around the selection, and starts to index what it can snap to. */
  box(choice: PlaneChoice, kinds: readonly SnapKind[]): BoxState {
    const named = typeof choice === "number" ? this.#model.settings.namedConstructionPlanes[choice] : undefined;
    const plane = choice === "face" ? this.#face : (named?.plane ?? ON_Plane.worldXY);
    const selected = new Set(this.#selection);
    const others = this.#contents.differsByView ? this.#artist.shown().filter((one) => !selected.has(one)) : undefined;
    if (this.#scaler) this.#scaler.box.reorient(plane);
    else this.#scaler = new Scaler(this.#model, this.#selection, plane, others);
    void this.prepareSnaps(kinds);
    return this.#scaler.state;
  }

  async prepareSnaps(kinds: readonly SnapKind[]): Promise<void> {
    // Whatever fails here fails again in the first drag, which reports it.
    await this.#scaler?.box.prepareSnaps(kinds, { signal: this.#background.signal }).catch(() => {});
  }

  /** Takes the first face of some objects that a ray meets as the plane `"face"`, and says whether there is one. */
  pickFace(numbers: readonly number[], ray: Line): boolean {
    const plane = facePlane(this.#model, this.#objectsOf(numbers), ray);
    this.#face = plane ?? this.#face;
    return plane !== undefined;
  }

  drag(request: DragRequest): DragAnswer | undefined {
    return this.#scaler?.drag(request);
  }

  resize(sizes: BoxSizes, options: ResizeOptions): Change | undefined {
    return this.#scaler?.resize(sizes, options);
  }

  /** Makes a change, and returns the objects that it changed. */
  apply(change: Change): number[] {
    const box = this.#scaler?.box;
    const xform = new ON_Xform(change.xform);
    if (!box || xform.isIdentity) return [];
    this.#stopBackground();
    this.#history.record(box.objects, () => box.apply({ xform }, { onProgress: progressOf(this.#report, "Scaling") }));
    return this.#numbersOf(box.objects);
  }

  /** Undoes or redoes a change, and returns the objects that it changed. */
  step(direction: "undo" | "redo"): number[] {
    this.#stopBackground();
    const changed = this.#history.move(direction);
    if (changed.length > 0 && !this.#isSelection(changed)) this.#scaler = undefined;
    return this.#numbersOf(changed);
  }

  /** Draws objects that have changed. A layout may show those of the model in its details. */
  redraw(numbers: readonly number[]): Promise<Update> {
    const changed = new Set(this.#objectsOf(numbers));
    const here = this.#contents.inSpaceOf(this.#artist.view).filter((object) => changed.has(object));
    return this.#artist.redraw(this.#artist.isOnLayout && here.length < changed.size ? undefined : here);
  }

  history(): HistoryState {
    return this.#history.state;
  }

  /** The file in the version that was read, or in another. What would lose anything is refused. */
  async save(version: number | undefined): Promise<Saved> {
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    const sink = { write: (bytes: Uint8Array) => pieces.push(bytes.slice()) };
    try {
      const options = { version, onProgress: progressOf(this.#report, "Saving") };
      await this.#switches.asInFile(() => write3dmTo(this.#model, sink, options));
    } catch (error) {
      if (!(error instanceof OpenNurbsError)) throw error;
      return { refusal: refusalOf(error), version: error.lowestVersion };
    }
    this.#history.markSaved();
    return { blob: new Blob(pieces, { type: "model/vnd.3dm" }) };
  }

  #stopBackground(): void {
    this.#background.abort();
    this.#background = new AbortController();
  }

  #isSelection(objects: readonly ModelObject[]): boolean {
    return objects.length === this.#selection.length && objects.every((object, i) => object === this.#selection[i]);
  }

  #objectsOf(numbers: readonly number[]): ModelObject[] {
    return numbers.map((number) => this.#contents.objects[number]);
  }

  #numbersOf(objects: readonly ModelObject[]): number[] {
    return objects.map(({ id }) => this.#contents.numberOf(id));
  }
}
