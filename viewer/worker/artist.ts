import {
  annotationText,
  type Fonts,
  type ModelObject,
  NIL_UUID,
  ON_3dmView,
  type ON_DetailView,
  type ON_TextDot,
  type ON_UUID,
  ON_Viewport,
  walkScene,
} from "opennurbs-ts";
import { loadFonts } from "opennurbs-ts/fonts";
import { modelToThreeAsync } from "opennurbs-ts/three";
import { Group } from "three";
import type { Detail, Dot, Drawn, Frame, Mode, ReportProgress, Update } from "../protocol";
import { type Contents, geometryOf, MAX_COORDINATE } from "./contents";
import { unitName } from "./names";
import { progressOf } from "./pacing";
import { handedOver, pack } from "./pack";
import { paperOf, windowOf } from "./views";
import { cssColor, layerEntries, shownIn } from "./visibility";

const LABEL = /^ON_(Text|TextDot|Leader|Dim[A-Z]\w+|Centermark)$/;
/** These shape the picture of other objects. */
const FRAMING = /^ON_(DetailView|ClippingPlaneSurface)$/;
const MAX_WARNINGS = 200;

/** Draws the model or a layout for the page, and later only what has changed. */
export class Artist {
  /** The view whose layer settings and clipping planes apply. */
  view: ON_3dmView = new ON_3dmView();
  #mode: Mode = "shaded";
  #isDrawn = false;
  #fonts: Fonts | undefined;
  #drawing = new AbortController();
  readonly #warnings = new Set<string>();

  constructor(
    readonly contents: Contents,
    readonly report: ReportProgress,
  ) {}

  get isOnLayout(): boolean {
    return this.view.kind === "page";
  }

  get unit(): string {
    const { pageUnits, modelUnits } = this.contents.model.settings;
    return unitName(this.isOnLayout ? pageUnits : modelUnits);
  }

  /** The top-level objects that are not hidden, whether or not they have a picture. */
  shown(objects: readonly ModelObject[] = this.contents.inSpaceOf(this.view)): ModelObject[] {
    return objects.filter(shownIn(this.contents.model, this.view.viewport.id));
  }

  /** Gives up the drawing that is under way. */
  cancel(): void {
    this.#drawing.abort();
  }

  /** Goes to a view. If that shows the same things, only the labels are drawn again, to read from the new side. */
  show(view: ON_3dmView, mode: Mode): Promise<Update> {
    const { contents } = this;
    const isAlike = view.viewport.id === this.view.viewport.id || !contents.differsByView;
    const keepsRest = isAlike && mode === this.#mode && view.kind !== "page" && !this.isOnLayout;
    this.view = view;
    this.#mode = mode;
    return this.redraw(keepsRest ? contents.reaching(this.shown(), (one) => this.#isLabel(one)) : undefined);
  }

  /** The present view of the model as another camera sees it. */
  turnedTo({ yAxis, zAxis }: Frame, id: ON_UUID = this.isOnLayout ? NIL_UUID : this.view.viewport.id): ON_3dmView {
    const viewport = this.isOnLayout ? new ON_Viewport() : this.view.viewport.clone();
    Object.assign(viewport, { id, cameraUp: yAxis, cameraDirection: zAxis.map((value) => -value) });
    return new ON_3dmView({ viewport });
  }

  /** Draws some objects again, or else all. */
  async redraw(changed?: readonly ModelObject[]): Promise<Update> {
    const { contents, view } = this;
    const { model } = contents;
    const isWhole = !changed || !this.#isDrawn || changed.some((object) => FRAMING.test(contents.typeOf(object)));
    this.#drawing = new AbortController();
    this.#isDrawn = false;
    if (isWhole) this.#warnings.clear();
    if (contents.objects.some((object) => this.#isLabel(object))) this.#fonts ??= await loadFonts();
    const all = contents.inSpaceOf(view);
    const shown = this.shown(all);
    const objects = isWhole ? shown : this.shown(changed);
    const dots = new Set(objects.filter((object) => this.#isSoundDot(object)));
    const drawn = await this.#draw(
      objects.filter((object) => !dots.has(object)),
      view,
      this.#mode,
      "Drawing",
      this.#dots([...dots]),
    );
    const details = isWhole && this.isOnLayout ? await this.#details(all) : [];
    this.#isDrawn = true;
    const ofFile = [...model.damage, ...model.warnings].map(({ message }) => message);
    return handedOver({
      replaced: isWhole ? undefined : changed.map(({ id }) => contents.numberOf(id)),
      drawn,
      mode: this.#mode,
      details,
      paper: this.isOnLayout ? paperOf(model, view) : undefined,
      unit: this.unit,
      layers: layerEntries(model),
      warnings: [...ofFile.slice(0, MAX_WARNINGS), ...this.#warnings],
      count: all.length,
      hiddenCount: all.length - shown.length,
    });
  }

  #isLabel(object: ModelObject): boolean {
    return LABEL.test(this.contents.typeOf(object));
  }

  /** The page draws these itself. Any other dot goes to the library, which says what is wrong with it. */
  #isSoundDot(object: ModelObject): boolean {
    const geometry = this.contents.typeOf(object) === "ON_TextDot" ? geometryOf(object) : undefined;
    return geometry?.type === "ON_TextDot" && geometry.location.every((value) => Math.abs(value) < MAX_COORDINATE);
  }

  #warn(message: string): void {
    if (this.#warnings.size < MAX_WARNINGS) this.#warnings.add(message);
  }

  async #draw(all: ModelObject[], view: ON_3dmView, mode: Mode, task: string, dots: Dot[]): Promise<Drawn> {
    const { contents } = this;
    const objects = all.filter((object) => !FRAMING.test(contents.typeOf(object)));
    const group =
      objects.length === 0
        ? new Group()
        : await modelToThreeAsync(contents.model, {
            merge: true,
            objects,
            view,
            mode: mode === "ghosted" ? "shaded" : mode,
            fonts: this.#fonts,
            signal: this.#drawing.signal,
            onProgress: progressOf(this.report, task),
            onWarning: ({ code, message }) => code !== "empty-scene" && this.#warn(message),
          });
    return pack(group, dots, (id) => contents.numberOf(id));
  }

  #dots(objects: readonly ModelObject[]): Dot[] {
    const { contents } = this;
    const { model } = contents;
    return Array.from(walkScene(model, { objects }), ({ object, color }) => ({
      object: contents.numberOf(object.id),
      point: (object.peekGeometry() as ON_TextDot).location,
      text: annotationText(model, object),
      color: cssColor(color),
    }));
  }

  async #details(onPage: readonly ModelObject[]): Promise<Detail[]> {
    const { contents } = this;
    // Turning a detail's layer off hides its border, and not what it shows.
    const objects = contents.details.filter((object) => object.attributes.visible && onPage.includes(object));
    objects.sort((a, b) => a.attributes.displayOrder - b.attributes.displayOrder);
    const details: Detail[] = [];
    for (const [i, object] of objects.entries()) {
      const detail: Readonly<ON_DetailView> = object.peekGeometry();
      const window = windowOf(contents.model, detail);
      if (!window) {
        this.#warn(`The detail ${object.id} has no valid camera or outline.`);
        continue;
      }
      const { view } = detail;
      const task = `Drawing detail ${i + 1} of ${objects.length}`;
      const drawn = await this.#draw(contents.inSpaceOf(view), view, window.mode, task, []);
      const [{ color, visible }] = walkScene(contents.model, { objects: [object] });
      details.push({ ...window, drawn, border: visible ? cssColor(color) : undefined });
    }
    return details;
  }
}
