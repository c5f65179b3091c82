import { asBytes } from "../../bytes/byte-source";
import { indexList } from "../../bytes/number-list";
import { checkOptions } from "../../checks/options";
import { OpenNurbsError } from "../../errors";
import { WHITE } from "../../math/color";
import { firstEqual } from "../../modeling/meshes/same-vertices";
import { type PlyElement, type PlyHeader, parsePlyHeader } from "../../point-clouds/ply/header";
import { leastBodySize } from "../../point-clouds/ply/vertices";
import { listed, quoted } from "../../point-clouds/result";
import { reportProgress } from "../../progress";
import { addMaterial, optionalFile } from "../materials";
import { MeshImport, turnZUp } from "../mesh-import";
import type { Channel, Polygons } from "../polygon-mesh";
import { type MeshImportResult, type MeshReadOptions, meshReadRules } from "../reading";
import { narrowText, TextLines } from "../text-lines";
import { PlyChannels } from "./ply-channels";
import { FaceLists, readRows } from "./ply-table";
import { BinaryValues, type PlyValues, TextValues } from "./ply-values";

function bodyOf(bytes: Uint8Array, { format, byteLength, lineCount }: PlyHeader, options: MeshReadOptions): PlyValues {
  if (format !== "ascii") return new BinaryValues(bytes, byteLength, format === "binary_little_endian");
  const lines = new TextLines(bytes, "the PLY file", options);
  while (lines.line < lineCount) lines.nextLine();
  return new TextValues(lines);
}

/** Equal values share an index, so that only real seams part vertices. */
function shared(values: Float64Array | Uint8Array, width: number): Int32Array {
  return new Int32Array(firstEqual(values.length / width, [{ values, width }]).buffer);
}

function faceColors(values: Uint8Array, { sizes }: FaceLists): Channel {
  const indices = indexList();
  for (const [face, first] of shared(values, 4).entries()) indices.pad(indices.length + sizes.values[face], first);
  return { values, indices: indices.view() };
}

/** The polygons that show each image. */
function byImage(whole: Polygons, sizes: Int32Array, imageNumbers: Float32Array): Map<number, Polygons> {
  const parts = new Map<number, { sizes: number[]; corners: number[] }>();
  for (let face = 0, at = 0; face < sizes.length; face++) {
    const part = parts.get(imageNumbers[face]) ?? { sizes: [], corners: [] };
    parts.set(imageNumbers[face], part);
    part.sizes.push(sizes[face]);
    for (let k = 0; k < sizes[face]; k++) part.corners.push(at++);
  }
  return new Map(
    Array.from(parts, ([image, part]) => {
      const pick = (indices: Int32Array): Int32Array => Int32Array.from(part.corners, (corner) => indices[corner]);
      const [colors, textureCoordinates] = [whole.colors, whole.textureCoordinates].map((channel) =>
        channel?.indices ? { ...channel, indices: pick(channel.indices) } : channel,
      );
      const own = { corners: pick(whole.corners), sizes: Int32Array.from(part.sizes), colors, textureCoordinates };
      return [image, { ...whole, ...own }];
    }),
  );
}

/**
 * Reads a PLY file with faces, text or binary, as a mesh with its quads, n-gons, normals, colours and images. Unless
 * the options say otherwise, it is taken to be in millimetres with Z up. `readPly` reads the same file as a cloud.
 */
export function readPlyMesh(input: Uint8Array | ArrayBuffer, options: MeshReadOptions = {}): MeshImportResult {
  checkOptions(options, meshReadRules());
  const bytes = narrowText(asBytes(input));
  reportProgress(options, 0, bytes.length);
  const header = parsePlyHeader(bytes, true);
  const [vertex, face] = [/^(vertex|vertices|points?)$/i, /^(faces?|polygons?)$/i].map((pattern) =>
    header.elements.find(({ name, count }) => pattern.test(name) && count > 0),
  );
  const listIn = (element: PlyElement, pattern: RegExp): number =>
    element.properties.findIndex(({ name, lengthType }) => lengthType !== undefined && pattern.test(name));
  const cornerColumn = face ? listIn(face, /^vertex_ind(ex|ices)$/i) : -1;
  if (!vertex) throw new OpenNurbsError("not-found", "The PLY file has no vertex element with any rows.");
  if (!face) throw new OpenNurbsError("not-found", "The PLY file has no face element. Read it as a point cloud.");
  if (cornerColumn < 0) {
    const names = listed(face.properties.map(({ name }) => quoted(name))) || "nothing";
    throw new OpenNurbsError("not-found", `The PLY file's faces have no list vertex_indices, only: ${names}.`);
  }
  if ([vertex, face].some((element) => header.byteLength + leastBodySize(header, element) > bytes.length)) {
    const message = `The PLY file ends at offset ${bytes.length}, too soon for the rows that its header declares.`;
    throw new OpenNurbsError("truncated", message, { offset: bytes.length });
  }
  const isText = header.format === "ascii";
  const [ofVertices, ofFaces] = [new PlyChannels(vertex, "vertex", isText), new PlyChannels(face, "face", isText)];
  const { positions, normals, uvs } = ofVertices;
  if (!positions) throw new OpenNurbsError("not-found", "The PLY file's vertices have no x and y.");

  const target = new MeshImport(options);
  target.setUnit();
  const lists = new FaceLists(vertex.count, cornerColumn, listIn(face, /^texcoord$/i));
  const values = bodyOf(bytes, header, options);
  const leftOut: string[] = [];
  for (const element of header.elements) {
    const columns = element === vertex ? ofVertices.columns : element === face ? ofFaces.columns : undefined;
    readRows(values, element, columns ?? [], element === face ? lists : undefined);
    if (!columns && element.count > 0) leftOut.push(`the element ${quoted(element.name)} (${element.count})`);
    for (const [i, { name }] of columns ? element.properties.entries() : []) {
      const isUsed = columns?.[i] || (element === face && (i === cornerColumn || i === lists.uvColumn));
      if (!isUsed) leftOut.push(`the property ${quoted(name)}`);
    }
  }
  if (values.hasSurplus()) {
    const message = "The PLY file holds more data than its header declares, and the rest was left out.";
    target.warn({ code: "count-mismatch", message });
  }
  if (options.up === "y") for (const vectors of normals ? [positions, normals] : [positions]) turnZUp(vectors);

  const [vertexColors, colors] = [ofVertices.colors(target), ofFaces.colors(target)];
  if (vertexColors && colors) leftOut.push("the colours of the faces, since the vertices have their own");
  if (leftOut.length > 0) target.leaveOut(listed(leftOut));
  if (lists.uvs.length > 0) lists.uvs.pad(2 * lists.corners.length, 0);
  const [sizes, cornerUvs] = [lists.sizes.view(), lists.uvs.view()];
  const whole: Polygons = {
    positions,
    corners: lists.corners.view(),
    sizes,
    normals: normals && { values: normals },
    colors: vertexColors ? { values: vertexColors } : colors && faceColors(colors, lists),
    textureCoordinates: cornerUvs.length
      ? { values: cornerUvs, indices: shared(cornerUvs, 2) }
      : uvs && { values: uvs },
  };
  const images = header.comments.flatMap((comment) => /^TextureFile (.+)/i.exec(comment)?.[1] ?? []);
  const { imageNumbers } = ofFaces;
  const parts = imageNumbers && images.length > 1 ? byImage(whole, sizes, imageNumbers) : new Map([[0, whole]]);
  for (const [image, polygons] of parts) {
    const file = images[image] ? optionalFile(target, images[image]) : undefined;
    const material =
      file && addMaterial(target, { name: file.path, diffuseColor: WHITE }, [{ ...file, textureType: "color" }]);
    target.add(target.mesh(polygons), { material });
  }
  if (!isText) reportProgress(options, bytes.length, bytes.length);
  return target.finish();
}
