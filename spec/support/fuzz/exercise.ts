import { deepStrictEqual } from "node:assert";
import { isOpenNurbsError } from "../../../src/errors";
import { parseRichText } from "../../../src/geometry/annotations/rich-text";
import * as on from "../../../src/index";

const MAX_LEAVES = 10_000;
export const SHEAR = on.ON_Xform.fromAxes([-1, 0, 0], [0, 2, 0], [0.5, 0.2, 2], [1, 2, 0]);

/** Our own error ends a step. Any other ends the case as a fault. */
export function step(run) {
  try {
    return run();
  } catch (error) {
    if (!isOpenNurbsError(error)) throw error;
    return undefined;
  }
}

/** Argument checks are for callers: what a file holds is read, or is `corrupt`. */
function decoded(object) {
  try {
    return object.geometry;
  } catch (cause) {
    throw isOpenNurbsError(cause, "invalid-argument") ? new Error(`Decoding checks arguments: ${cause.stack}`) : cause;
  }
}

const within = ([start, end]) => start + 0.37 * (end - start);

function evaluate(geometry) {
  if (geometry.type === "ON_NurbsCage") geometry.pointAt(0.3, 0.4, 0.5);
  else if (geometry.normalAt) geometry.normalAt(within(geometry.domain(0)), within(geometry.domain(1)));
  else if (geometry.tangentAt) {
    geometry.derivativesAt(within(geometry.domain), 2);
    geometry.tangentAt(geometry.domain[1]);
  } else if (geometry.type === "ON_Mesh") on.meshArea(geometry);
  else if (geometry.type === "ON_SubD") on.meshSubD(geometry, { level: 1 });
  else if (geometry.type === "ON_Extrusion") on.brepFromExtrusion(geometry);
  geometry.toNurbs?.();
  return [geometry.isClosed, geometry.isSolid, geometry.plainText, geometry.measurement, geometry.renderMesh];
}

function useModel(model, { below, pick }) {
  const { layers, linetypes, materials, textureMappings, groups, hatchPatterns, dimStyles, textStyles } = model;
  const tables = [layers, linetypes, materials, textureMappings, groups, hatchPatterns, dimStyles, textStyles];
  for (const table of [...tables, model.instanceDefinitions, model.bitmaps]) step(() => [...table]);
  step(() => [...layers].map((layer) => layers.pathOf(layer)));
  step(() => [model.userStrings, on.listEmbeddedFiles(model).map((file) => file.toBytes())]);
  step(() => JSON.stringify(on.modelInfo(model)));
  for (const object of [...model.objects, ...model.lights]) {
    step(() => on.getUserDictionary(object.attributes));
    const geometry = step(() => decoded(object));
    if (!geometry) continue;
    step(() => evaluate(geometry));
    for (const face of geometry.faces?.[0] instanceof on.ON_BrepFace ? geometry.faces : []) step(() => face.renderMesh);
    step(() => on.tightBoundingBox(object, { model }));
    if (below(4) === 0) step(() => on.transformGeometry(geometry, SHEAR));
  }
  step(() => {
    let leaves = 0;
    for (const _ of on.walkScene(model)) if (++leaves > MAX_LEAVES) break;
  });
  for (const version of [undefined, pick([5, 5, 6, 7, 8])])
    step(() => on.write3dm(model, { version, reencode: true, allowLoss: true, compressionLevel: 1 }));
}

/** Each of these returns how far the case came. */
export function exerciseModel(bytes, choose) {
  const { errors } = on.verify3dm(bytes);
  const model = step(() => on.read3dm(bytes));
  if (model) useModel(model, choose);
  if (errors.length > 0 || choose.below(4) === 0) {
    const recovered = step(() => on.read3dm(bytes, { recover: true }));
    if (recovered) deepStrictEqual(on.verify3dm(on.write3dm(recovered)).errors, [], "A recovered file has errors.");
  }
  if (!model) return "refused on opening";
  if (errors.some(({ code }) => code.includes("crc"))) return "stopped by a CRC or a surplus";
  return errors.length > 0 ? "refused by a decoder" : "decoded";
}

export function exerciseRichText(bytes) {
  const text = bytes.toString("latin1");
  return step(() => [parseRichText(text), on.richTextToPlain(on.plainTextToRich(text))]) ? "decoded" : "refused";
}

export function exercisePoints(read, bytes, { below }) {
  const cloud = step(() => read(bytes, { skipBadRows: below(2) === 0 }))?.cloud;
  if (cloud) deepStrictEqual(on.readPly(on.writePly(cloud)).cloud.points, cloud.points, "A cloud is not sound.");
  return cloud ? "decoded" : "refused";
}
