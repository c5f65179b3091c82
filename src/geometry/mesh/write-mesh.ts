import type { NumberArray, NumberArrayType } from "../../archive/binary-archive";
import { crcOf } from "../../archive/rewriting";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { asBytes, NO_BYTES } from "../../bytes/byte-source";
import { invertAlpha } from "../../math/color";
import { isA } from "../../realms";
import { mappingTagLayout } from "./mapping-tag";
import type { ON_Mesh } from "./mesh";
import { FIRST_VERSION_WITH_MAPPING_TAG, meshHeaderLayout, topologyHintsLayout } from "./mesh-header";
import { foldChecksum, freshHints, impliedBox, type MeshHints } from "./mesh-hints";
import { ngonsLayout } from "./mesh-ngons";
import { meshFault } from "./mesh-validation";

function bytesAs(type: NumberArrayType<NumberArray>, values: ArrayLike<number> | undefined): Uint8Array {
  if (values === undefined) return NO_BYTES;
  // Typed arrays copy any other list of numbers, which the declared constructor cannot say.
  return asBytes(values instanceof type ? values : new type(values as unknown as ArrayBuffer));
}

/** The stored hints if the arrays, given in file order, are as they were read; otherwise new ones. */
function currentHints({ hints, vertices }: ON_Mesh, arrays: Uint8Array[]): MeshHints {
  if (!hints) return freshHints(vertices);
  const checksum = arrays.reduce((sum, bytes) => (bytes.length > 0 ? foldChecksum(sum, crcOf(bytes)) : sum), 0);
  return checksum === hints.checksum ? hints : freshHints(vertices);
}

/** Writes the body of a mesh's class data. */
export function writeMesh(writer: ON_BinaryArchiveWriter, mesh: ON_Mesh): void {
  const fault = meshFault(mesh);
  if (fault) writer.fail(fault);
  const { vertices, vertexCount, mappingTag } = mesh;
  const reach = [...(mesh.strayIndices ?? [])].reduce((most, index) => Math.max(most, index), vertexCount);
  const indexType = reach < 256 ? Uint8Array : reach < 65536 ? Uint16Array : Uint32Array;
  const faces = bytesAs(indexType, mesh.faces);
  const channels = [
    bytesAs(Float32Array, vertices),
    bytesAs(Float32Array, mesh.normals),
    bytesAs(Float32Array, mesh.textureCoordinates),
    bytesAs(Float64Array, mesh.curvatures),
    mesh.colors ? invertAlpha(new Uint8Array(mesh.colors)) : NO_BYTES,
  ];
  const parameters = bytesAs(Float64Array, mesh.surfaceParameters);
  const doubles = bytesAs(Float64Array, isA(vertices, Float32Array) ? undefined : vertices);
  const hints = currentHints(mesh, [faces, ...channels, parameters, doubles]);

  const hasTag = writer.openNurbsVersion >= FIRST_VERSION_WITH_MAPPING_TAG;
  const minor = writer.packedVersion(3, !hasTag ? 3 : writer.archiveVersion < 60 ? 5 : 8);
  writer.int32(vertexCount);
  writer.int32(mesh.faceCount);
  meshHeaderLayout(writer, mesh, hints);
  writer.int32(indexType.BYTES_PER_ELEMENT);
  writer.append(faces);
  if (vertexCount > 0) for (const bytes of channels) writer.compressedBuffer(bytes);
  writer.intBool(mesh.packedTextureRotated);
  writer.uuid(mappingTag.mappingId);
  if (vertexCount > 0) writer.compressedBuffer(parameters);
  if (!hasTag) {
    if (mappingTag.mappingType !== "none" || mappingTag.mappingCrc !== 0)
      writer.lose("appearance", "the texture mapping of a mesh");
    return;
  }
  mappingTagLayout(writer, mappingTag);
  topologyHintsLayout(writer, hints);
  if (minor < 6) return;
  if (writer.bool(mesh.ngons.length > 0)) ngonsLayout(writer, mesh);
  if (writer.bool(doubles.length > 0)) {
    writer.versionedChunk({ major: 1, minor: 0, owner: mesh, slot: "doubles" }, () => {
      writer.uint32(vertexCount);
      writer.compressedBuffer(doubles);
    });
  }
  writer.boundingBox(hints.box ?? impliedBox(hints, vertices));
}
