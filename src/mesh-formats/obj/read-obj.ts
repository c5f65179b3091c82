import { asBytes } from "../../bytes/byte-source";
import type { NumberList } from "../../bytes/number-list";
import { checkOptions } from "../../checks/options";
import { OpenNurbsError } from "../../errors";
import type { ON_Material } from "../../model/tables/material";
import { quoted } from "../../point-clouds/result";
import { memo } from "../../scene/memo";
import { addMaterial, optionalFile } from "../materials";
import { MeshImport, turnZUp } from "../mesh-import";
import type { Channel } from "../polygon-mesh";
import { type MeshImportResult, type MeshReadOptions, meshReadRules } from "../reading";
import { followReference } from "../references";
import { narrowText, TextLines } from "../text-lines";
import { cloudAt, polylineThrough } from "../wires";
import { addMtlMaterial, type MtlEntry, parseMtl } from "./mtl";
import type { ObjPool } from "./obj-part";
import { ObjFile } from "./parse-obj";

/** The entries of the libraries, by name. One line may name several libraries, or one with blanks in its name. */
function readLibraries(target: MeshImport, libraries: Iterable<string>): Map<string, MtlEntry> {
  const entries = new Map<string, MtlEntry>();
  for (const text of libraries) {
    const whole = followReference(target.options, text);
    const names = whole instanceof OpenNurbsError ? text.split(/(?<=\.mtl"?)\s+/i) : [];
    const files = names.map((name) => optionalFile(target, name.replace(/^"(.*)"$/, "$1")));
    for (const file of whole instanceof OpenNurbsError ? files : [whole]) {
      for (const entry of file ? parseMtl(file) : []) if (!entries.has(entry.name)) entries.set(entry.name, entry);
    }
  }
  return entries;
}

/** Colours run to 1, or in some files to 255. A vertex without one is white. */
function vertexColors({ colors, positions }: ObjFile): Uint8ClampedArray | undefined {
  if (colors.length === 0) return undefined;
  const given = colors.view();
  // Exporters overshoot 1 a little.
  const scale = given.some((value) => value >= 2) ? 1 : 255;
  const bytes = new Uint8ClampedArray(4 * positions.count).fill(255);
  for (let i = 0; i < given.length; i++) if (given[i] >= 0) bytes[i] = Math.round(scale * given[i]);
  return bytes;
}

/**
 * Reads an OBJ file and its MTL libraries. Each object, group and material gives a mesh, with its quads and n-gons; lines
 * give polylines, and points a cloud. Unless the options or the file's first comments say otherwise, it is taken to be
 * in millimetres with Z up.
 */
export function readObj(input: Uint8Array | ArrayBuffer, options: MeshReadOptions = {}): MeshImportResult {
  checkOptions(options, meshReadRules());
  const target = new MeshImport(options);
  const file = new ObjFile(new TextLines(narrowText(asBytes(input)), "the OBJ file", options), target);
  target.setUnit(file.unit);
  const positions = file.positions.list.view();
  if ((options.up ?? file.up) === "y") for (const pool of [file.positions, file.normals]) turnZUp(pool.list.view());
  const colors = vertexColors(file);
  const entries = readLibraries(target, file.libraries);
  const materialOf = memo((name: string): ON_Material => {
    const entry = entries.get(name);
    if (entry) return addMtlMaterial(target, entry);
    target.warn({ code: "broken-link", message: `No library defines the material ${quoted(name)}, so it is plain.` });
    return addMaterial(target, { name }, []);
  });
  for (const part of file.parts.values()) {
    const { object, group } = part;
    const label = {
      name: object || group,
      layer: object && group && group !== object ? target.layer(group) : undefined,
      material: part.material ? materialOf(part.material) : undefined,
    };
    const corners = part.corners.view();
    const channel = (indices: NumberList<Int32Array>, { list }: ObjPool): Channel | undefined => {
      if (indices.length === 0) return undefined;
      indices.pad(corners.length, -1);
      return { values: list.view(), indices: indices.view() };
    };
    const mesh = target.mesh({
      positions,
      corners,
      sizes: part.sizes.view(),
      normals: channel(part.normals, file.normals),
      textureCoordinates: channel(part.uvs, file.uvs),
      colors: colors && { values: colors },
    });
    target.add(mesh, label);
    for (const indices of part.polylines) {
      if (!target.add(polylineThrough(positions, indices), label)) target.leaveOut("lines of no length");
    }
    target.add(cloudAt(positions, part.points, colors), label);
  }
  if (file.parts.size === 0 && !file.hasFreeForm) {
    const all = new Int32Array(file.positions.count).map((_, i) => i);
    target.add(cloudAt(positions, all, colors));
  }
  return target.finish();
}
