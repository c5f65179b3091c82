import { BoxBuilder, boxCenter } from "../../math/bounding-box";
import { pointAtIndex, scale, subtract } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { ONX_Model } from "../../model/model";
import type { ON_Texture } from "../../model/tables/texture";
import { ON_TextureMapping } from "../../model/tables/texture-mapping";
import { PROJECTIONS } from "../../modeling/meshes/texture-projection";
import type { ReportProblem } from "./display-options";
import type { ShownTextures } from "./material-textures";
import { picked, type Shape, unwelding } from "./shape";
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

/** In double precision, since a world projection far from the origin gives large numbers. */
function* projected({ positions }: Shape, { mapping, toShape }: Placement): Sliced<Float64Array | undefined> {
  const project = PROJECTIONS[mapping.mappingType];
  if (!project) return undefined;
  const points = yield* converted(positions, (part) => toShape.applyToPoints(new Float64Array(part)));
  const uvs = new Float64Array((2 * points.length) / 3);
  for (let first = 0; first < points.length / 3; first += 3) {
    const places = project(
      [pointAtIndex(points, first), pointAtIndex(points, first + 1), pointAtIndex(points, first + 2)],
      mapping,
    );
    for (let i = 0; i < 6; i++) uvs[2 * first + i] = places[i >> 1][i & 1];
    if (first % CORNER_STRETCH === 0) yield;
  }
  return uvs;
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

/** Joins the corners of triangles again where they are at one vertex and at one place on every image. */
function* rewelded(triangles: Shape, ofCorners: readonly Float32Array[]): Sliced<Shape> {
  const samePlace = (a: number, b: number): boolean =>
    ofCorners.every((uvs) => uvs[2 * a] === uvs[2 * b] && uvs[2 * a + 1] === uvs[2 * b + 1]);
  const old = triangles.indices as Uint32Array;
  const [corners, indices] = [new Uint32Array(old.length), new Uint32Array(old.length)];
  const latestCopy = new Int32Array(triangles.positions.length / 3).fill(-1);
  let count = 0;
  yield* inStretches(old.length, (from, to) => {
    for (let corner = from; corner < to; corner++) {
      const vertex = old[corner];
      if (latestCopy[vertex] < 0 || !samePlace(corners[latestCopy[vertex]], corner)) {
        corners[count] = corner;
        latestCopy[vertex] = count++;
      }
      indices[corner] = latestCopy[vertex];
    }
  });
  const kept = corners.subarray(0, count);
  const imageCoordinates: Float32Array[] = [];
  for (const uvs of ofCorners) imageCoordinates.push(yield* picked(uvs, 2, kept));
  return { ...(yield* unwelding(triangles, yield* picked(old, 1, kept))), indices, imageCoordinates };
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
  // Seams and the edges of a box give one vertex several places on the image.
  const projects = placements.some((placement) => placement && PROJECTIONS[placement.mapping.mappingType]);
  const shape = projects ? yield* unwelding(triangles, triangles.indices as Uint32Array) : triangles;
  const imageCoordinates: Float32Array[] = [];
  for (const [i, texture] of sets.entries()) {
    const placement = placements[i];
    const uvs = (placement && (yield* projected(shape, placement))) ?? (shape.uvs as Float32Array);
    const uvw = placement ? texture.uvw.multiply(placement.mapping.uvw) : texture.uvw;
    imageCoordinates.push(yield* onImage(uvs, uvw, texture));
  }
  return projects ? yield* rewelded(triangles, imageCoordinates) : { ...shape, imageCoordinates };
}
