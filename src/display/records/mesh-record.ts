import type { NumberArray, NumberArrayType } from "../../archive/binary-archive";
import type { Excerpt } from "../../archive/chunk-reader";
import { takeUserData } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { openExcerpt } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import { mappingTagLayout } from "../../geometry/mesh/mapping-tag";
import { ON_Mesh } from "../../geometry/mesh/mesh";
import { MESH_CLASS_ID } from "../../geometry/mesh/mesh-codec";
import { adoptDoubles, DOUBLES_SLACK, LEGACY_DOUBLES_ID } from "../../geometry/mesh/mesh-doubles";
import { FIRST_VERSION_WITH_MAPPING_TAG, meshHeaderLayout, topologyHintsLayout } from "../../geometry/mesh/mesh-header";
import { unknownHints } from "../../geometry/mesh/mesh-hints";
import { ngonsLayout, takeLegacyNgons } from "../../geometry/mesh/mesh-ngons";
import { invertAlpha } from "../../math/color";
import { isA } from "../../realms";
import { inStretches, type Sliced } from "../scene/slices";
import { compressed, copying, passing, skippingCompressed } from "./buffers";
import { classRecord, type Wanted } from "./reading";

function* facesOf(reader: ON_BinaryArchiveReader, count: number): Sliced<Uint32Array> {
  const width = reader.int32();
  if (width === 4) return new Uint32Array((yield* copying(reader, 16 * count)).buffer);
  if (width !== 1 && width !== 2) reader.fail("A mesh has unusual indices.");
  const faces = new Uint32Array(4 * count);
  yield* passing(reader, 4 * count * width, (bytes, at) =>
    faces.set(width === 1 ? bytes : new Uint16Array(bytes.slice().buffer), at / width),
  );
  return faces;
}

function* takeDoubles(reader: ON_BinaryArchiveReader, mesh: ON_Mesh, bytes: Uint8Array, slack: number): Sliced<void> {
  const doubles = new Float64Array(bytes.buffer);
  let inStep = doubles.length === mesh.vertices.length;
  yield* inStretches(doubles.length, (from, to) => {
    inStep &&= adoptDoubles(reader, { vertices: mesh.vertices.subarray(from, to) }, doubles.subarray(from, to), slack);
  });
  if (inStep) mesh.vertices = doubles;
}

/** The layout of `readMesh`, from the version on that compresses. Undefined for an earlier or an empty mesh. */
function* meshData(reader: ON_BinaryArchiveReader, wanted: Wanted, isObject: boolean): Sliced<ON_Mesh | undefined> {
  if (reader.peekUint8() >> 4 === 1) return undefined;
  const minor = reader.packedVersion(3, 8);
  const [vertexCount, faceCount] = [reader.uint32(), reader.count(4)];
  if (vertexCount === 0) return undefined;
  const mesh = new ON_Mesh();
  const hints = unknownHints(mesh.vertices as Float32Array);
  meshHeaderLayout(reader, mesh, hints);
  mesh.faces = yield* facesOf(reader, faceCount);

  function* channel<T extends NumberArray>(
    type: NumberArrayType<T>,
    width: number,
    isWanted = true,
  ): Sliced<T | undefined> {
    if (!isWanted) return void (yield* skippingCompressed(reader));
    const size = vertexCount * width * type.BYTES_PER_ELEMENT;
    const bytes = yield* compressed(reader, size, wanted);
    if (bytes.length === size) return new type(bytes.buffer);
    return bytes.length === 0 ? undefined : reader.fail("A channel of a mesh has another length.");
  }
  mesh.vertices = (yield* channel(Float32Array, 3)) ?? reader.fail("A mesh lacks its vertices.");
  mesh.normals = yield* channel(Float32Array, 3);
  mesh.textureCoordinates = yield* channel(Float32Array, 2, wanted.hasUvs || isObject);
  yield* skippingCompressed(reader);
  const colors = yield* channel(Uint8Array, 4);
  if (colors) yield* inStretches(colors.length, (from, to) => invertAlpha(colors.subarray(from, to)));
  mesh.colors = colors;
  if (minor >= 2) reader.skip(4);
  if (minor < 3) return mesh;

  mesh.mappingTag.mappingId = reader.uuid();
  mesh.surfaceParameters = yield* channel(Float64Array, 2, wanted.hasUvs && !mesh.textureCoordinates);
  if (minor < 4 || reader.openNurbsVersion < FIRST_VERSION_WITH_MAPPING_TAG) return mesh;
  if (wanted.hasUvs) mappingTagLayout(reader, mesh.mappingTag);
  else reader.passChunk();
  if (minor >= 5) topologyHintsLayout(reader, hints);
  if (minor >= 6 && reader.bool()) {
    if (wanted.hasWires && isObject) ngonsLayout(reader, mesh);
    else reader.passChunk();
  }
  if (minor >= 7 && reader.bool()) {
    reader.enterChunk(Typecode.anonymous);
    reader.version(1, 0);
    const count = reader.uint32();
    if (count > 0) yield* takeDoubles(reader, mesh, yield* doublesOf(reader, count, wanted), DOUBLES_SLACK);
    reader.endChunk();
  }
  if (minor >= 8) reader.boundingBox();
  return mesh;
}

function* doublesOf(reader: ON_BinaryArchiveReader, count: number, wanted: Wanted): Sliced<Uint8Array> {
  const bytes = yield* compressed(reader, 24 * count, wanted);
  return bytes.length === 24 * count ? bytes : reader.fail("A mesh's doubles have another length.");
}

/** Before Rhino 6 they are user data. */
function* takeLegacyDoubles(mesh: ON_Mesh): Sliced<void> {
  const payload = takeUserData(mesh, LEGACY_DOUBLES_ID)?.payload;
  if (!payload || isA(mesh.vertices, Float64Array)) return;
  const reader = openExcerpt(payload.excerpt);
  reader.enterChunk(Typecode.anonymous);
  reader.enterChunk(Typecode.anonymous);
  reader.version(1, 0);
  reader.skip(16);
  const bytes = yield* copying(reader, 24 * reader.count(24));
  reader.endChunk();
  yield* takeDoubles(reader, mesh, bytes, 0);
}

/** @param isObject False for the mesh of a face, whose n-gons are not drawn and whose coordinates only images use. */
export function* drawnMesh(excerpt: Excerpt, wanted: Wanted, isObject: boolean): Sliced<ON_Mesh | undefined> {
  const [mesh, reader] = yield* classRecord(excerpt, (data, classId) =>
    classId === MESH_CLASS_ID ? meshData(data, wanted, isObject) : data.fail("A mesh has an unusual class."),
  );
  if (!mesh || !reader) return undefined;
  yield* takeLegacyDoubles(mesh);
  if (wanted.hasWires && isObject) takeLegacyNgons(mesh, reader);
  return mesh;
}
