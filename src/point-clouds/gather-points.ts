import { checkMemory } from "../bytes/memory";
import { trusted } from "../checks/fields";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { checkBoolean, checkNonNegative } from "../checks/values";
import { OpenNurbsError, type Warning } from "../errors";
import { isAnnotation } from "../geometry/annotations/annotation";
import type { CurveOrSurfaceType } from "../geometry/geometry";
import { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import { ON_Xform } from "../math/xform";
import { checkModel, checkModelObjects } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { BlockGraph, instanceOf, topLevelObjects } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import { type ProgressOptions, reportProgress } from "../progress";
import { expandedCost } from "../scene/costs";
import { chosenObjects } from "../scene/selection";
import { expandScene, type SceneLeaf } from "../scene/walk-scene";
import { pointCloudFromMesh } from "./from-geometry";
import { mergePointClouds, pointBytes } from "./merge";
import { listed, type PointCloudResult } from "./result";
import { usableNormals } from "./unset-normals";

/** Options of {@link gatherPoints}. Progress is counted in objects. */
export interface GatherOptions extends ProgressOptions {
  /** The objects to take points from. Default: every top-level object. */
  objects?: Iterable<ModelObject>;
  /** Takes the vertices of meshes too. */
  meshVertices?: boolean;
  /** Refuses more points than this, since blocks can repeat a cloud beyond any memory. Default 250 million. */
  maxPoints?: number;
}

const POINT_TYPES = ["ON_PointCloud", "ON_Point", "ON_PointGrid"];
/** The classes, beside annotations, that have no points to give. */
type WithoutPoints =
  | CurveOrSurfaceType
  | `ON_${"Brep" | "Extrusion" | "SubD" | "TextDot" | "Hatch" | "DetailView"}`
  | `ON_${"NurbsCage" | "MorphControl" | "InstanceRef" | "Light"}`
  | "OpaqueObject";

/**
 * Makes one cloud of a model's clouds, point objects and point grids, hidden or not, with those inside blocks in
 * their place in the world. It throws `not-found` if there are no points, saying what there is instead.
 */
export function gatherPoints(model: ONX_Model, options: GatherOptions = {}): PointCloudResult {
  checkModel(model);
  checkOptions(options, {
    objects: checkModelObjects,
    meshVertices: checkBoolean,
    maxPoints: checkNonNegative,
    ...PROGRESS_RULES,
  });
  const { objects, meshVertices, maxPoints = 250_000_000 } = options;
  const warnings: Warning[] = [];
  const others = new Map<string, number>();
  const isWanted = (type: string): boolean => POINT_TYPES.includes(type) || (!!meshVertices && type === "ON_Mesh");
  const chosen = objects ? chosenObjects(model, objects) : [...topLevelObjects(model)];
  const leaves = expandScene(model, { objects: chosen, onWarning: (warning) => warnings.push(warning) });
  const sources = memberSources(model, chosen, isWanted, maxPoints);
  const placed: { source: ON_PointCloud; xform: ON_Xform }[] = [];
  const single = new SinglePoints();
  let lastDecoded: ON_PointCloud | undefined;
  let [done, total] = [0, 0];
  for (const leaf of leaves) {
    reportProgress(options, done++, Math.max(done, model.objects.size));
    const { object, xform } = leaf;
    const type = object.storedType;
    if (!isWanted(type)) {
      others.set(type, (others.get(type) ?? 0) + 1);
      continue;
    }
    const source = sources.get(object) ?? sourceOf(object);
    if (type === "ON_PointCloud" && !object.parts.geometry.isHeld) lastDecoded = source;
    total += source.pointCount;
    checkCount(total, maxPoints);
    if (type === "ON_Point") single.add(source, leaf);
    else if (xform.isAffine) placed.push({ source, xform });
    else
      throw new OpenNurbsError("invalid-data", `The ${object.describe()} is placed by an instance with perspective.`);
  }
  const held = listed([...others].map(([type, count]) => `${count} ${type}`));
  const hint = others.has("ON_Mesh") ? " The meshVertices option (--mesh-vertices) takes the meshes' vertices." : "";
  if (total === 0) {
    const where = objects ? "The selection" : "The model";
    throw new OpenNurbsError("not-found", `${where} has no points: it holds ${held || "no other objects"}.${hint}`);
  }
  if (held) warnings.push({ code: "left-out", message: `Left out, as they are not points: ${held}.${hint}` });
  placed.push({ source: single.toCloud(), xform: ON_Xform.identity });

  // A lone cloud that was decoded just now belongs to nobody else, which spares copying a whole scan.
  const { cloud, warnings: differences } =
    lastDecoded?.pointCount === total
      ? withUsableNormals(lastDecoded)
      : mergePointClouds(placed.map(({ source }) => source));
  let start = 0;
  for (const { source, xform } of placed) {
    const end = start + source.points.length;
    if (!xform.isIdentity) {
      xform.applyToPoints(cloud.points.subarray(start, end));
      if (cloud.normals) xform.applyToNormals(cloud.normals.subarray(start, end));
    }
    start = end;
  }
  return { cloud, warnings: [...warnings, ...differences] };
}

function checkCount(count: number, maxPoints: number): void {
  if (count > maxPoints)
    throw new OpenNurbsError("limit-exceeded", `The model holds more than ${maxPoints} points (maxPoints).`);
}

/** The heap that each appearance of a point object takes, and that of a cloud. */
const [POINT_BYTES, CLOUD_BYTES] = [150, 800];

/** The points of each member of the blocks that these objects place. Too many are refused before any is placed. */
function memberSources(
  model: ONX_Model,
  objects: readonly ModelObject[],
  isWanted: (type: string) => boolean,
  maxPoints: number,
): Map<ModelObject, ON_PointCloud> {
  const graph = new BlockGraph(model);
  const instances = objects.flatMap((object) => instanceOf(object) ?? []);
  const sumOf = (costOf: (member: ModelObject) => number): number => {
    const costOfAll = expandedCost(graph, ({ object }) => (isWanted(object.storedType) ? costOf(object) : 0));
    return instances.reduce((sum, instance) => sum + costOfAll(instance), 0);
  };
  const sources = new Map<ModelObject, ON_PointCloud>();
  const count = sumOf((member) => {
    const source = sources.get(member) ?? sourceOf(member);
    sources.set(member, source);
    return source.pointCount;
  });
  checkCount(count, maxPoints);
  const heap = sumOf(({ storedType }) => (storedType === "ON_Point" ? POINT_BYTES : CLOUD_BYTES));
  checkMemory(`Gathering ${count} points`, { heap, arrays: count * pointBytes(sources.values()) });
  return sources;
}

/** The channels of a cloud, as merging it alone would give them. */
function withUsableNormals(source: ON_PointCloud): PointCloudResult {
  const warnings: Warning[] = [];
  const { points, colors, values, valuesName, extraValues } = source;
  const normals = usableNormals(source.normals, (warning) => warnings.push(warning));
  return { cloud: new ON_PointCloud(trusted({ points, normals, colors, values, valuesName, extraValues })), warnings };
}

function sourceOf(object: ModelObject): ON_PointCloud {
  const geometry = object.peekGeometry() as ModelObject["geometry"];
  if (geometry.type === "ON_PointCloud") return geometry;
  if (geometry.type === "ON_Mesh") return pointCloudFromMesh(geometry);
  if (geometry.type === "ON_PointGrid") return new ON_PointCloud(trusted({ points: geometry.points }));
  if (geometry.type === "ON_Point") return new ON_PointCloud(trusted({ points: new Float64Array(geometry.location) }));
  if (!isAnnotation(geometry)) geometry.type satisfies WithoutPoints;
  return new ON_PointCloud();
}

/** Point objects. If any has a colour of its own, all keep the colour that they are shown in. */
class SinglePoints {
  readonly #points: number[] = [];
  readonly #colors: number[] = [];
  #hasOwnColor = false;

  add(source: ON_PointCloud, { object, xform, color }: SceneLeaf): void {
    if (source.pointCount === 0) return;
    this.#points.push(...xform.applyToPoint(source.pointAt(0)));
    this.#colors.push(color.r, color.g, color.b, color.a ?? 255);
    this.#hasOwnColor ||= object.peekAttributes().colorSource === "object";
  }

  toCloud(): ON_PointCloud {
    const colors = this.#hasOwnColor ? new Uint8Array(this.#colors) : undefined;
    return new ON_PointCloud(trusted({ points: new Float64Array(this.#points), colors }));
  }
}
