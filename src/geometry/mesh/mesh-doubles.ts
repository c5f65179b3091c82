import { takeUserData } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { builtInUserData, type ON_UserData, OPENNURBS_5_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { asBytes } from "../../bytes/byte-source";
import { crc32 } from "../../bytes/crc";
import { isA } from "../../realms";
import type { ON_Mesh } from "./mesh";
import { foldChecksum } from "./mesh-hints";

export const DOUBLES_SLACK = 1e-6;
export const LEGACY_DOUBLES_ID = "17f24e75-21be-4a7b-9f3d-7f85225247e3";

/**
 * Makes `doubles` the mesh's vertices if they round to its single-precision ones, give or take `slack` of each vertex's
 * size. Otherwise a program that knew only the latter has edited the mesh, and those count.
 */
export function adoptDoubles(
  reader: ON_BinaryArchiveReader,
  mesh: Pick<ON_Mesh, "vertices">,
  doubles: Float64Array,
  slack: number,
): boolean {
  const floats = mesh.vertices;
  let inStep = doubles.length === floats.length;
  for (let i = 0; inStep && i < floats.length; i++) {
    if (Math.fround(doubles[i]) === floats[i]) continue;
    const at = i - (i % 3);
    const size = Math.max(Math.abs(floats[at]), Math.abs(floats[at + 1]), Math.abs(floats[at + 2]));
    inStep = Math.abs(Math.fround(doubles[i]) - floats[i]) <= slack * size;
  }
  if (inStep) mesh.vertices = doubles;
  else
    reader.warn("repaired", "A mesh's double-precision vertices are out of step with the others, and were left out.");
  return inStep;
}

/** Turns Rhino 5's user data into double-precision vertices. */
export function takeLegacyDoubles(mesh: ON_Mesh, reader: ON_BinaryArchiveReader): void {
  const doubles = takeUserData(mesh, LEGACY_DOUBLES_ID)?.read((contents) =>
    contents.versionedChunk({ major: 1, minor: 0 }, () => {
      // Two counts and two CRCs, which comparing the vertices makes needless.
      contents.skip(16);
      return contents.numberArray(Float64Array, 3);
    }),
  );
  if (doubles && isA(mesh.vertices, Float32Array) && adoptDoubles(reader, mesh, doubles, 0) && mesh.hints) {
    mesh.hints.checksum = foldChecksum(mesh.hints.checksum, crc32(asBytes(doubles)));
  }
}

/** The double-precision vertices as Rhino 5's user data, if the mesh has any. */
export function legacyDoubleData({ vertices }: ON_Mesh, writer: ON_BinaryArchiveWriter): ON_UserData[] {
  if (isA(vertices, Float32Array) || vertices.length === 0) return [];
  const fill = (contents: ON_BinaryArchiveWriter): void => {
    contents.int32(vertices.length / 3);
    contents.int32(vertices.length / 3);
    for (const type of [Float32Array, Float64Array]) contents.uint32(crc32(asBytes(new type(vertices))));
    contents.numberArray(Float64Array, 3, vertices);
  };
  return [
    builtInUserData(writer, LEGACY_DOUBLES_ID, OPENNURBS_5_ID, (contents) =>
      contents.versionedChunk({ major: 1, minor: 0 }, () => fill(contents)),
    ),
  ];
}
