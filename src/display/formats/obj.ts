import { collectBytes } from "../../bytes/memory";
import { checkOptions } from "../../checks/options";
import { checkString } from "../../checks/values";
import type { ON_Xform } from "../../math/xform";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import { checkAborted } from "../../progress";
import type { DisplayOptions } from "../scene/display-options";
import { displayRules } from "../scene/display-options";
import { displayScene, type SceneNode } from "../scene/display-scene";
import type { Shape } from "../scene/shape";
import { type ExportedFile, ObjMaterials } from "./obj-materials";
import { placedDrawings, placeShape } from "./placed-drawings";

const CHUNK_LENGTH = 1 << 16;

/** How many `v`, `vt` and `vn` lines have been written. */
interface Counts {
  v: number;
  vt: number;
  vn: number;
}

/** A backslash at the end would join the next line to this one. */
function oneLine(name: string): string {
  return (
    name
      .replace(/[\p{Cc}\s]+/gu, " ")
      .trim()
      .replace(/\\$/, "/") || "unnamed"
  );
}

const rounded = (value: number): number => (Number.isFinite(value) ? Math.round(value * 1e6) / 1e6 || 0 : 0);

function* shapeLines(shape: Shape, xform: ON_Xform, counts: Counts, uvSet: number): Generator<string, void> {
  const { positions, indices } = placeShape(shape, xform);
  const { colors, imageCoordinates } = shape;
  // Images count their rows from the top, and OBJ from the bottom.
  const uvs = imageCoordinates?.[uvSet]?.map((value, i) => (i & 1 ? 1 - value : value)) ?? shape.uvs;
  const normals = shape.normals && xform.applyToNormals(shape.normals.slice());
  const vertexCount = positions.length / 3;
  for (let i = 0; i < vertexCount; i++) {
    const color = colors ? [0, 1, 2].map((channel) => ` ${rounded(colors[4 * i + channel] / 255)}`).join("") : "";
    yield `v ${positions[3 * i]} ${positions[3 * i + 1]} ${positions[3 * i + 2]}${color}`;
  }
  for (let i = 0; uvs && i < uvs.length; i += 2) yield `vt ${rounded(uvs[i])} ${rounded(uvs[i + 1])}`;
  for (let i = 0; normals && i < normals.length; i += 3) {
    yield `vn ${rounded(normals[i])} ${rounded(normals[i + 1])} ${rounded(normals[i + 2])}`;
  }
  const [v, vt, vn] = [counts.v + 1, counts.vt + 1, counts.vn + 1];
  if (shape.kind === "triangles") {
    const corner = (at: number): string => `${v + at}/${uvs ? vt + at : ""}/${vn + at}`;
    const turnsOver = xform.reversesOrientation;
    for (const corners of shape.polygons?.() ?? [])
      yield `f ${(turnsOver ? [...corners].reverse() : corners).map(corner).join(" ")}`;
    for (let i = 0; !shape.polygons && i < indices.length; i += 3) {
      yield `f ${corner(indices[i])} ${corner(indices[i + 1])} ${corner(indices[i + 2])}`;
    }
  } else if (shape.kind === "lines") {
    // One line for each segment, since some readers take a longer list for pairs.
    for (let i = 0; i < indices.length; i += 2) yield `l ${v + indices[i]} ${v + indices[i + 1]}`;
  } else for (let i = 0; i < vertexCount; i++) yield `p ${v + i}`;
  counts.v += vertexCount;
  if (uvs) counts.vt += vertexCount;
  if (normals) counts.vn += vertexCount;
}

function* objChunks(
  scene: readonly SceneNode[],
  unit: string,
  options: DisplayOptions,
  materials?: ObjMaterials,
): Generator<Uint8Array, void> {
  const encoder = new TextEncoder();
  const counts = { v: 0, vt: 0, vn: 0 };
  let text = `# Written by opennurbs-ts. Units: ${unit}. Z is up.\n`;
  if (materials && scene.length > 0) text += `mtllib ${materials.fileName}\n`;
  for (const { name, drawing, xform } of placedDrawings(scene)) {
    text += `o ${oneLine(name)}\n`;
    for (const { shape, finish } of drawing.drawables) {
      if (materials) text += `usemtl ${materials.nameOf(finish)}\n`;
      for (const line of shapeLines(shape, xform, counts, finish.textures.get("color")?.set ?? 0)) {
        text += `${line}\n`;
        if (text.length < CHUNK_LENGTH) continue;
        checkAborted(options);
        yield encoder.encode(text);
        text = "";
      }
    }
  }
  yield encoder.encode(text);
}

/** As {@link writeObj}, in pieces that are made as they are asked for. The model is meshed at once. */
export function writeObjChunks(model: ONX_Model, options: DisplayOptions = {}): Iterable<Uint8Array> {
  checkModel(model);
  checkOptions(options, displayRules());
  return objChunks(displayScene(model, options, { form: "flat" }), model.settings.modelUnits.unit, options);
}

/**
 * Writes what is visible in a model as an OBJ file, in the model's units and axes and in double precision.
 * Each object, and each member of each instance, is a named `o`. Quads and n-gons are kept. For materials, use
 * {@link writeObjFiles}.
 */
export function writeObj(model: ONX_Model, options: DisplayOptions = {}): Uint8Array<ArrayBuffer> {
  return collectBytes(writeObjChunks(model, options));
}

/**
 * As {@link writeObj}, with materials: the OBJ file under the name given, and then the MTL file and the images that
 * belong in the same folder.
 */
export function writeObjFiles(model: ONX_Model, fileName: string, options: DisplayOptions = {}): ExportedFile[] {
  checkModel(model);
  checkString(fileName, "fileName");
  checkOptions(options, displayRules());
  const scene = displayScene(model, options, { form: "flat", hasTextures: true });
  const materials = new ObjMaterials(fileName, scene, options);
  const chunks = { [Symbol.iterator]: () => objChunks(scene, model.settings.modelUnits.unit, options, materials) };
  return [{ name: fileName, chunks }, ...materials.files()];
}
