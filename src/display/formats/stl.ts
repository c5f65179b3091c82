import { collectBytes } from "../../bytes/memory";
import { checkOptions } from "../../checks/options";
import { OpenNurbsError } from "../../errors";
import { cross, normalize, pointAtIndex, subtract } from "../../math/vector";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import { checkAborted } from "../../progress";
import type { DisplayOptions } from "../scene/display-options";
import { displayRules } from "../scene/display-options";
import { displayScene, type SceneNode } from "../scene/display-scene";
import { elementCount, type Shape } from "../scene/shape";
import { placedDrawings, placeShape } from "./placed-drawings";

const HEADER_SIZE = 80;
const TRIANGLE_SIZE = 50;
const TRIANGLES_PER_CHUNK = 4096;

const isBody = ({ kind, isFill }: Shape): boolean => kind === "triangles" && !isFill;

/** Counts the triangles, and names once each object that has none. */
function countTriangles(scene: readonly SceneNode[], { onWarning }: DisplayOptions): number {
  const named = new Set<string>();
  const counts = new Map<readonly SceneNode[], number>();
  const countOf = ({ drawing, children, name, info: { id } }: SceneNode): number => {
    if (!drawing) return countAll(children);
    const count = drawing.drawables.reduce((sum, { shape }) => sum + (isBody(shape) ? elementCount(shape) : 0), 0);
    if (count === 0 && !named.has(id)) {
      named.add(id);
      const message = `object ${name ? `"${name}" (${id})` : id}: STL holds no curves, points or hatches.`;
      onWarning?.({ code: "not-a-surface", message, objectId: id });
    }
    return count;
  };
  const countAll = (nodes: readonly SceneNode[]): number => {
    const count = counts.get(nodes) ?? nodes.reduce((sum, node) => sum + countOf(node), 0);
    counts.set(nodes, count);
    return count;
  };
  return countAll(scene);
}

function* stlChunks(
  model: ONX_Model,
  scene: SceneNode[],
  count: number,
  options: DisplayOptions,
): Generator<Uint8Array> {
  const { unit, absoluteTolerance } = model.settings.modelUnits;
  const header = new Uint8Array(HEADER_SIZE + 4).fill(0x20);
  new TextEncoder().encodeInto(`Written by opennurbs-ts. Units: ${unit}.`, header);
  new DataView(header.buffer).setUint32(HEADER_SIZE, count, true);
  yield header;
  let chunk = new DataView(new ArrayBuffer(TRIANGLE_SIZE * TRIANGLES_PER_CHUNK));
  let at = 0;
  let worstError = 0;
  for (const { drawing, xform } of placedDrawings(scene)) {
    for (const { shape } of drawing.drawables) {
      if (!isBody(shape)) continue;
      const { positions, indices } = placeShape(shape, xform);
      for (const value of positions) worstError = Math.max(worstError, Math.abs(Math.fround(value) - value));
      for (let i = 0; i < indices.length; i += 3) {
        const [a, b, c] = [0, 1, 2].map((corner) => pointAtIndex(positions, indices[i + corner]));
        for (const vector of [normalize(cross(subtract(b, a), subtract(c, a))), a, b, c]) {
          for (let axis = 0; axis < 3; axis++, at += 4) chunk.setFloat32(at, vector[axis], true);
        }
        at += 2;
        if (at < chunk.byteLength) continue;
        checkAborted(options);
        yield new Uint8Array(chunk.buffer);
        chunk = new DataView(new ArrayBuffer(at));
        at = 0;
      }
    }
  }
  yield new Uint8Array(chunk.buffer, 0, at);
  if (worstError > absoluteTolerance) {
    const message = `STL's single precision moves points by up to ${worstError.toPrecision(2)}, more than the model's tolerance. Move the model nearer to the origin, or use OBJ or GLB.`;
    options.onWarning?.({ code: "precision-lost", message });
  }
}

/** As {@link writeStl}, in pieces that are made as they are asked for. The model is meshed at once. */
export function writeStlChunks(model: ONX_Model, options: DisplayOptions = {}): Iterable<Uint8Array> {
  checkModel(model);
  checkOptions(options, displayRules());
  const scene = displayScene(model, { ...options, mode: undefined }, { form: "flat", holdsNoInk: true });
  const count = countTriangles(scene, options);
  if (count === 0 && scene.length > 0) {
    const message = "The STL file is empty: it holds only surfaces and meshes, and none is visible.";
    options.onWarning?.({ code: "empty-scene", message });
  }
  if (count >= 2 ** 32) throw new OpenNurbsError("limit-exceeded", `An STL file cannot hold ${count} triangles.`);
  return stlChunks(model, scene, count, options);
}

/** Writes the visible surfaces of a model as a binary STL file, in the model's units and axes. */
export function writeStl(model: ONX_Model, options: DisplayOptions = {}): Uint8Array<ArrayBuffer> {
  return collectBytes(writeStlChunks(model, options));
}
