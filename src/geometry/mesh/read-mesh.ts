import type { NumberArray, NumberArrayType } from "../../archive/binary-archive";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { crc32 } from "../../bytes/crc";
import { trusted } from "../../checks/fields";
import { invertAlpha } from "../../math/color";
import { mappingTagLayout } from "./mapping-tag";
import { ON_Mesh } from "./mesh";
import { adoptDoubles, DOUBLES_SLACK } from "./mesh-doubles";
import { FIRST_VERSION_WITH_MAPPING_TAG, meshHeaderLayout, topologyHintsLayout } from "./mesh-header";
import { foldChecksum, type MeshHints, unknownHints } from "./mesh-hints";
import { ngonsLayout } from "./mesh-ngons";
import { indexFault } from "./mesh-validation";

/** Stand-ins until the real arrays are read, since making even an empty typed array takes time. */
const PLACEHOLDERS = /* @__PURE__ */ trusted<{ vertices: Float32Array; faces: Uint32Array }>({
  vertices: /* @__PURE__ */ new Float32Array(0),
  faces: /* @__PURE__ */ new Uint32Array(0),
});
/** Rhino wrote surface parameters of the wrong length up to this version. */
const LAST_VERSION_WITH_STRAY_PARAMETERS = 201011049;
const NOT_SOLID = 3;

/** Reads the body of a mesh's class data. */
export function readMesh(reader: ON_BinaryArchiveReader): ON_Mesh {
  const isCompressed = reader.peekUint8() >> 4 !== 1;
  const minor = reader.packedVersion(isCompressed ? 3 : 1, isCompressed ? 8 : 2);
  const vertexCount = reader.uint32();
  const faceCount = reader.count(4);
  const mesh = new ON_Mesh(PLACEHOLDERS);
  const hints = unknownHints(PLACEHOLDERS.vertices);
  mesh.hints = hints;
  meshHeaderLayout(reader, mesh, hints);
  // Older layouts have no such flag, and openNURBS takes it from this one.
  if (hints.closed === 0) hints.solid = NOT_SOLID;
  mesh.faces = readFaces(reader, faceCount, hints);

  const channel = <T extends NumberArray>(type: NumberArrayType<T>, width: number, lax = false): T | undefined => {
    if (isCompressed && vertexCount === 0) return undefined;
    const itemBytes = width * type.BYTES_PER_ELEMENT;
    const bytes = isCompressed ? reader.compressedBuffer() : reader.bytes(reader.count(itemBytes) * itemBytes);
    if (bytes.length === 0) return undefined;
    if (bytes.length === vertexCount * itemBytes) {
      hints.checksum = foldChecksum(hints.checksum, isCompressed ? reader.lastBufferCrc : crc32(bytes));
      return new type(bytes.buffer);
    }
    const message = `A channel of a mesh holds ${bytes.length / itemBytes} entries for ${vertexCount} vertices.`;
    if (isCompressed && !lax) reader.fail(message);
    reader.warn("repaired", `${message} It was left out.`);
    return undefined;
  };
  mesh.vertices = channel(Float32Array, 3) ?? new Float32Array(0);
  if (mesh.vertexCount !== vertexCount) reader.fail(`A mesh lacks its ${vertexCount} vertices.`);
  const fault = !allBelow(mesh.faces, vertexCount) && indexFault(mesh.faces, vertexCount, "vertices");
  if (fault) {
    // Rhino opens and saves such meshes, so they are kept as they are.
    reader.warn("invalid-mesh", `A face of a mesh names a missing vertex. ${fault}`);
    mesh.strayIndices = new Set(mesh.faces.filter((index) => index >= vertexCount));
  }
  mesh.normals = channel(Float32Array, 3);
  mesh.textureCoordinates = channel(Float32Array, 2);
  mesh.curvatures = channel(Float64Array, 2);
  mesh.colors = channel(Uint8Array, 4);
  if (mesh.colors) invertAlpha(mesh.colors);
  if (minor >= 2) mesh.packedTextureRotated = reader.intBool(false);
  if (!isCompressed || minor < 3) return mesh;

  mesh.mappingTag.mappingId = reader.uuid();
  mesh.surfaceParameters = channel(Float64Array, 2, reader.openNurbsVersion <= LAST_VERSION_WITH_STRAY_PARAMETERS);
  if (minor < 4 || reader.openNurbsVersion < FIRST_VERSION_WITH_MAPPING_TAG) return mesh;
  mappingTagLayout(reader, mesh.mappingTag);
  if (minor >= 5) topologyHintsLayout(reader, hints);
  if (minor >= 6 && reader.bool()) ngonsLayout(reader, mesh);
  if (minor >= 7 && reader.bool()) readDoubles(reader, mesh, hints);
  if (minor >= 8) hints.box = reader.boundingBox();
  return mesh;
}

/** Three times as fast as `indexFault`, which takes any kind of array. */
function allBelow(faces: Uint32Array, count: number): boolean {
  for (let i = 0; i < faces.length; i += 4) {
    if (faces[i] >= count || faces[i + 1] >= count || faces[i + 2] >= count || faces[i + 3] >= count) return false;
  }
  return true;
}

function readFaces(reader: ON_BinaryArchiveReader, count: number, hints: MeshHints): Uint32Array {
  const width = reader.int32();
  if (width !== 1 && width !== 2 && width !== 4) reader.fail(`A mesh's vertex indices cannot take ${width} bytes.`);
  const bytes = reader.view(4 * count * width);
  hints.checksum = foldChecksum(0, crc32(bytes));
  if (width === 1) return new Uint32Array(bytes);
  const { buffer } = bytes.slice();
  return new Uint32Array(width === 4 ? buffer : new Uint16Array(buffer));
}

function readDoubles(reader: ON_BinaryArchiveReader, mesh: ON_Mesh, hints: MeshHints): void {
  reader.versionedChunk({ major: 1, minor: 0, owner: mesh, slot: "doubles" }, () => {
    const count = reader.uint32();
    if (count === 0) return;
    const bytes = reader.compressedBuffer();
    if (bytes.length !== 24 * count)
      reader.fail(`${bytes.length} bytes do not hold ${count} double-precision vertices.`);
    // Folded in even if the vertices are left out, which makes the stored box count as stale.
    hints.checksum = foldChecksum(hints.checksum, reader.lastBufferCrc);
    adoptDoubles(reader, mesh, new Float64Array(bytes.buffer), DOUBLES_SLACK);
  });
}
