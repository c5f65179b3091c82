import { OpenNurbsError } from "../../errors";
import type { ON_3dmView } from "../../geometry/views/view";
import { metersPerUnit } from "../../math/units";
import { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import { chosenObjects } from "../../scene/selection";
import { flattenPath, grown, rectanglePath } from "../../typesetting/path";
import { hexColor } from "../scene/colors";
import { curveContour } from "../scene/contours";
import type { DisplayMode, DisplayOptions, DisplayWarning } from "../scene/display-options";
import { problemReporter } from "../scene/display-options";
import { displayScene, type SceneNode, type ScenePurpose } from "../scene/display-scene";
import { MAX_ELEMENTS, MAX_VECTOR_ELEMENTS } from "../scene/expansion";
import { Finishes } from "../scene/finishes";
import { curvePoints, type Ring, rectangleOf, ringOf } from "../scene/flat-shapes";
import { layerPaths } from "../scene/layer-paths";
import { cameraOfView } from "../scene/lights-and-cameras";
import { looksIn } from "../scene/looks";
import { detailsOf, displayOfView, isGhosted, sceneView } from "../scene/scene-view";
import { elementCount, polylineShape, type Shape } from "../scene/shape";
import { sharedWork } from "../scene/shared-work";
import { type Projection, projectionOf, sightOf } from "./projection";

/** About two gigabytes of drawings and marks. */
const MAX_REPEATED_NODES = 1_000_000;
/** The pixels around a detail that its border may take, beside its width in print. */
const BORDER_ROOM = 2;

/** A scene as one camera sees it. */
export interface Pane {
  readonly nodes: readonly SceneNode[];
  readonly projection: Projection;
  /** The length of one unit of the scene. */
  readonly metersPerUnit: number;
  /** Whether its bodies can be seen through. */
  readonly isGhosted?: boolean;
  /** A ring on the sheet that holds all of it, if it is known to be small. */
  readonly bounds?: Ring;
  /** For a detail, its name and its outline on the sheet. */
  readonly detail?: { readonly name: string; readonly boundary: Ring };
}

/** A picture before it has pixels or paths. Its panes are painted in order. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly panes: readonly Pane[];
  /** The length of a millimetre, if lines have their widths in print. */
  readonly millimeter?: number;
}

export type Picture = NonNullable<ScenePurpose["picture"]>;

/** A model without a unit is drawn as if it were in millimetres. */
export const metersOf = ({ settings }: ONX_Model, view: ON_3dmView): number =>
  metersPerUnit(view.kind === "page" ? settings.pageUnits : settings.modelUnits) ?? 0.001;

export function modeOfView(view: ON_3dmView): DisplayMode {
  return displayOfView(view).mode;
}

/** Makes the scenes of one picture, and says each warning once, however many details meet its cause. */
export class Scenes {
  readonly model: ONX_Model;
  readonly options: DisplayOptions;
  readonly picture: Picture;
  #emptiness: DisplayWarning | undefined;

  constructor(model: ONX_Model, options: DisplayOptions, picture: Picture) {
    const said = new Set<string>();
    const onWarning = (warning: DisplayWarning): void => {
      const key = warning.code === "missing-glyph" ? warning.code : warning.message;
      if (warning.code === "empty-scene") this.#emptiness = warning;
      else if (!said.has(key)) options.onWarning?.(warning);
      said.add(key);
    };
    this.model = model;
    this.options = { ...options, objects: options.objects && chosenObjects(model, options.objects), onWarning };
    this.picture = picture;
  }

  of(view: ON_3dmView, more: Partial<ScenePurpose> = {}): SceneNode[] {
    const options = { ...this.options, view, mode: this.options.mode ?? modeOfView(view) };
    return displayScene(this.model, options, { form: "flat", hasTextures: true, picture: this.picture, ...more });
  }

  isGhosted(view: ON_3dmView): boolean {
    return !this.options.mode && isGhosted(view.displayModeId);
  }

  /** Why a sheet shows nothing. */
  whyBlank({ panes }: Sheet): DisplayWarning {
    const outside = {
      code: "empty-scene",
      message: "The picture is empty: all that is visible lies outside the view.",
    } as const;
    return panes.some(({ nodes }) => nodes.length > 0) ? outside : (this.#emptiness ?? outside);
  }
}

/** Each detail draws the model again. Makes the function that refuses a scene which takes them all too far. */
function detailChecker({ model, options, picture }: Scenes, count: number): (nodes: SceneNode[]) => SceneNode[] {
  const check = (amount: number, most: number, what: string): void => {
    if (amount <= most) return;
    const message = `The ${count} details of the layout repeat more than ${most} ${what}. Choose fewer objects.`;
    throw new OpenNurbsError("limit-exceeded", message);
  };
  const objects = options.objects ? [...options.objects].length : model.objects.size;
  check((count - 1) * objects, MAX_REPEATED_NODES, "objects");
  const [sum, largest] = [
    { nodes: 0, elements: 0 },
    { nodes: 0, elements: 0 },
  ];
  return (nodes) => {
    for (const key of ["nodes", "elements"] as const) {
      const amount = nodes.reduce((all, { size }) => all + size[key], 0);
      sum[key] += amount;
      largest[key] = Math.max(largest[key], amount);
    }
    check(sum.nodes - largest.nodes, MAX_REPEATED_NODES, "objects");
    check(
      sum.elements - largest.elements,
      picture.isVector ? MAX_VECTOR_ELEMENTS : MAX_ELEMENTS,
      "triangles, segments and points",
    );
    return nodes;
  };
}

/** A layout, where a millimetre of paper has the length given: each detail with its border, and then the page. */
export function layoutSheet(scenes: Scenes, layout: ON_3dmView, millimeter: number): Sheet {
  const { model, options, picture } = scenes;
  const [width, height] = [layout.page.width * millimeter, layout.page.height * millimeter];
  const pageMeters = metersOf(model, layout);
  const scale = 1000 * pageMeters * millimeter;
  const lookOf = looksIn(model, sceneView(model, layout));
  const [finishes, pathOf] = [new Finishes(model, undefined), layerPaths(model)];
  const onPage = {
    projection: { toCamera: ON_Xform.identity, scale, center: [0, height] },
    metersPerUnit: pageMeters,
  } as const;
  const details = detailsOf(model, layout).sort(
    (a, b) => a.peekAttributes().displayOrder - b.peekAttributes().displayOrder,
  );
  const work = sharedWork(model, options);
  const checkDetail = detailChecker(scenes, details.length);
  const panes = details.flatMap((object): Pane[] => {
    const { view, boundary: curve, pagePerModelRatio } = object.peekGeometry();
    const attributes = object.peekAttributes();
    const look = lookOf(attributes);
    // Turning a detail's layer off hides its border, and not what it shows.
    if (!attributes.visible) return [];
    const camera = cameraOfView(view);
    if (!camera || curve.controlPointCount < 3) {
      problemReporter(object, options)("not-shown", "the detail has no valid camera or outline.");
      return [];
    }
    const points = curvePoints(curve, {});
    const name = attributes.name || view.name;
    const boundary: Ring = ringOf(points).map(([x, y]) => [x * scale, height - y * scale]);
    const border: Pane[] = [];
    if (look.visible && !(picture.isPrint && look.plotWeight < 0)) {
      const shape: Shape = { ...polylineShape(points), role: "edge", contours: () => [curveContour(curve)] };
      const finish = finishes.of(shape, picture.isPrint ? { ...look, color: look.plotColor } : look, "wireframe");
      const node: SceneNode = {
        name,
        info: { id: object.id, layer: look.layer ? pathOf(look.layer) : "", color: hexColor(look.color) },
        layer: look.layer,
        visible: true,
        isOff: false,
        isLayerShown: true,
        order: 0,
        drawing: { drawables: [{ shape, finish }], center: [0, 0, 0], userStrings: new Map() },
        children: [],
        size: { nodes: 1, elements: elementCount(shape) },
      };
      const bounds = grown(rectangleOf(boundary), BORDER_ROOM + (finish.pen?.millimeters ?? 0) * millimeter);
      border.push({ ...onPage, nodes: [node], bounds: flattenPath(rectanglePath(bounds), 1) });
    }
    const meters = metersOf(model, view);
    const trueScale =
      !camera.isPerspective && pagePerModelRatio > 0 ? 1000 * meters * pagePerModelRatio * millimeter : undefined;
    const projection = projectionOf(camera, rectangleOf(boundary), trueScale);
    return [
      {
        nodes: checkDetail(
          scenes.of(view, { work, detail: object, isInSight: sightOf(projection, rectangleOf(boundary)) }),
        ),
        projection,
        metersPerUnit: meters,
        isGhosted: scenes.isGhosted(view),
        detail: { name, boundary },
      },
      ...border,
    ];
  });
  return { width, height, millimeter, panes: [...panes, { ...onPage, nodes: scenes.of(layout) }] };
}
