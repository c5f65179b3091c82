import { BoxBuilder, boxCenter } from "../../math/bounding-box";
import { scale, subtract } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { ONX_Model } from "../../model/model";
import type { ON_Texture } from "../../model/tables/texture";
import { ON_TextureMapping } from "../../model/tables/texture-mapping";
import { PROJECTIONS, type Projection, pickCorners } from "../../modeling/meshes/texture-projection";
import type { ReportProblem } from "./display-options";
import type { ShownTextures } from "./material-textures";
import { picked, type Shape } from "./shape";
import { converted, inStretches, type Sliced } from "./slices";

/** The corners that are projected between two pauses. */
const CORNER_STRETCH = 3 << 10;
const WORLD_CHANNEL = 0xfffffff2;
const WORLD_BOX_CHANNEL = 0xfffffff3;

/** A mapping, and what takes the object's points to its shape. */
interface Placement {
  readonly mapping: ON_TextureMapping;
  readonly toShape: ON_Xform;
}

/** Undefined where the mesh's own coordinates are the right ones. */
function placementOf(
  { mappingChannelId }: ON_Texture,
  shape: Shape,
  { mappingRefs }: Readonly<ON_3dmObjectAttributes>,
  model: ONX_Model,
): Placement | undefined {
  if (mappingChannelId === WORLD_CHANNEL || mappingChannelId === WORLD_BOX_CHANNEL) {
    const mapping = new ON_TextureMapping({ mappingType: mappingChannelId === WORLD_CHANNEL ? "world" : "world-box" });
    return { mapping, toShape: mapping.primitiveXform };
  }
  const channel = mappingRefs.flatMap((ref) => ref.channels).find((item) => item.channelId === (mappingChannelId || 1));
  const mapping = channel && model.textureMappings.byId(channel.mappingId);
  if (!mapping || (shape.uvs && shape.mappingTag?.mappingId === mapping.id)) return undefined;
  const undo = channel.objectXform.inverse();
  return { mapping, toShape: undo ? mapping.primitiveXform.multiply(undo) : mapping.primitiveXform };
}

/** Shows the whole image on each side of a cube around the shape. */
function* boxPlacement({ positions }: Shape): Sliced<Placement> {
  const box = new BoxBuilder();
  yield* inStretches(positions.length, (from, to) => box.addPoints(positions.subarray(from, to)));
  const size = Math.max(...subtract(box.max, box.min)) || 1;
  const toShape = ON_Xform.scale(2 / size).multiply(ON_Xform.translation(scale(boxCenter(box), -1)));
  return { mapping: new ON_TextureMapping({ mappingType: "box", capped: true }), toShape };
}

/** The triangles with their vertices split wherever a projection puts one at several places, as seams and edges do. */
interface Projected {
  readonly shape: Shape;
  /** For each placement. In double precision, since a world projection far from the origin gives large numbers. */
  readonly places: readonly (readonly number[])[];
}

function* projected(triangles: Shape, placements: readonly Placement[]): Sliced<Projected> {
  const { positions, normals, colors, uvs } = triangles;
  const old = triangles.indices as Uint32Array;
  const inShapes: Float64Array[] = [];
  for (const { toShape } of placements)
    inShapes.push(yield* converted(positions, (part) => toShape.applyToPoints(new Float64Array(part))));
  const places = placements.map((): number[] => []);
  const [copied, indices] = [new Uint32Array(old.length), new Uint32Array(old.length)];
  const latestCopy = new Int32Array(positions.length / 3).fill(-1);
  const [corners, found] = [new Float64Array(9), placements.map(() => new Float64Array(6))];
  let count = 0;
  for (let first = 0; first < old.length; first += 3) {
    for (let set = 0; set < placements.length; set++) {
      const { mapping } = placements[set];
      pickCorners(corners, inShapes[set], old, first);
      (PROJECTIONS[mapping.mappingType] as Projection)(corners, mapping, found[set]);
    }
    for (let corner = 0; corner < 3; corner++) {
      const vertex = old[first + corner];
      if (!isAt(places, latestCopy[vertex], found, corner)) {
        for (let set = 0; set < places.length; set++)
          places[set].push(found[set][2 * corner], found[set][2 * corner + 1]);
        copied[count] = vertex;
        latestCopy[vertex] = count++;
      }
      indices[first + corner] = latestCopy[vertex];
    }
    if (first % CORNER_STRETCH === 0) yield;
  }
  const picks = copied.subarray(0, count);
  const shape = {
    ...triangles,
    positions: yield* picked(positions, 3, picks),
    indices,
    normals: normals && (yield* picked(normals, 3, picks)),
    colors: colors && (yield* picked(colors, 4, picks)),
    uvs: uvs && (yield* picked(uvs, 2, picks)),
    contours: undefined,
    polygons: undefined,
  };
  return { shape, places };
}

/** True if a copy of a vertex lies on every image where a corner does. */
function isAt(places: Projected["places"], copy: number, found: readonly Float64Array[], corner: number): boolean {
  for (let set = 0; copy >= 0 && set < places.length; set++) {
    const place = found[set];
    if (places[set][2 * copy] !== place[2 * corner] || places[set][2 * copy + 1] !== place[2 * corner + 1])
      return false;
  }
  return copy >= 0;
}

function* onImage(uvs: ArrayLike<number>, uvw: ON_Xform, { wrapU, wrapV }: ON_Texture): Sliced<Float32Array> {
  const [uu, uv, , u0, vu, vv, , v0] = uvw.elements;
  const across = (i: number): number => uu * uvs[i] + uv * uvs[i + 1] + u0;
  const down = (i: number): number => 1 - (vu * uvs[i] + vv * uvs[i + 1] + v0);
  // Whole repeats change nothing, and cost precision.
  const repeats = (first: number, wrap: string): number =>
    wrap !== "clamp" && Math.abs(first) > 64 ? Math.floor(first) : 0;
  const [left, top] = [repeats(across(0), wrapU), repeats(down(0), wrapV)];
  const result = new Float32Array(uvs.length);
  yield* inStretches(result.length, (from, to) => {
    for (let i = from; i < to; i++) {
      result[i] = i & 1 ? down(i - 1) - top : across(i) - left;
      if (!Number.isFinite(result[i])) result[i] = 0;
    }
  });
  return result;
}

/** The triangles with the `imageCoordinates` that these textures need on this object. */
export function* withImageCoordinates(
  triangles: Shape,
  textures: ShownTextures,
  attributes: Readonly<ON_3dmObjectAttributes>,
  model: ONX_Model,
  report: ReportProblem,
): Sliced<Shape> {
  const sets: ON_Texture[] = [];
  for (const { source, set } of textures.values()) sets[set] ??= source;
  const box = triangles.uvs ? undefined : yield* boxPlacement(triangles);
  const placements = sets.map((texture) => {
    const placement = placementOf(texture, triangles, attributes, model);
    const type = placement?.mapping.mappingType ?? "none";
    if (PROJECTIONS[type]) return placement;
    if (box) {
      report("texture-mapping", "it has no texture coordinates, so its texture is projected from a box.");
      return box;
    }
    if (type === "none" || type === "surface-parameters") return placement;
    report("texture-mapping", `its own texture coordinates stand in for its mapping of the type "${type}".`);
    return undefined;
  });
  const projecting = placements.filter((one): one is Placement => !!one && one.mapping.mappingType in PROJECTIONS);
  const { shape, places } =
    projecting.length > 0 ? yield* projected(triangles, projecting) : { shape: triangles, places: [] };
  const imageCoordinates: Float32Array[] = [];
  for (const [i, texture] of sets.entries()) {
    const placement = placements[i];
    const uvs = places[projecting.indexOf(placement as Placement)] ?? shape.uvs;
    const uvw = placement ? texture.uvw.multiply(placement.mapping.uvw) : texture.uvw;
    imageCoordinates.push(yield* onImage(uvs, uvw, texture));
  }
  return { ...shape, imageCoordinates };
}
