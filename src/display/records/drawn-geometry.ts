import type { Excerpt } from "../../archive/chunk-reader";
import { deferAttachments } from "../../archive/class-record";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { openExcerpt, type Stored } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import type { ON_Geometry } from "../../geometry/geometry";
import { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { ON_Point } from "../../geometry/points/point";
import { subdOfProxy } from "../../geometry/subd/subd-proxy";
import { invertAlpha } from "../../math/color";
import { userStringsOf } from "../scene/scene-object";
import { inStretches, type Sliced } from "../scene/slices";
import { drawnBrep } from "./brep-record";
import { copying, passing } from "./buffers";
import { drawnMesh } from "./mesh-record";
import { classRecord, ifPlain, type Wanted } from "./reading";

/** A plane, a box and the flags. */
const CLOUD_FRAME_BYTES = 180;

function* cloudData(reader: ON_BinaryArchiveReader): Sliced<ON_PointCloud> {
  const minor = reader.packedVersion(1, 2);
  const cloud = new ON_PointCloud();
  cloud.points = new Float64Array((yield* copying(reader, 24 * reader.count(24))).buffer);
  reader.skip(CLOUD_FRAME_BYTES);
  if (minor < 1) return cloud;
  yield* passing(reader, 24 * reader.count(24));
  const colors = yield* copying(reader, 4 * reader.count(4));
  yield* inStretches(colors.length, (from, to) => invertAlpha(colors.subarray(from, to)));
  cloud.colors = colors.length > 0 ? colors : undefined;
  if (minor >= 2) yield* passing(reader, 8 * reader.count(8));
  return cloud;
}

function* fromRecord(type: ON_Geometry["type"], excerpt: Excerpt, wanted: Wanted): Sliced<ON_Geometry | undefined> {
  if (type === "ON_Brep") return yield* drawnBrep(excerpt, wanted);
  if (type === "ON_PointCloud") return (yield* classRecord(excerpt, cloudData))[0];
  const mesh = yield* drawnMesh(excerpt, wanted, true);
  return mesh && (subdOfProxy(mesh) ?? mesh);
}

export const hasDrawnPart = (type: string): boolean =>
  type === "ON_Brep" || type === "ON_Mesh" || type === "ON_PointCloud";

/** What is drawn of a brep, mesh or point cloud. Other fields may be missing, so it serves for nothing else. */
export function* drawnGeometry(
  type: ON_Geometry["type"],
  geometry: Stored<ON_Geometry>,
  wanted: Wanted,
): Sliced<ON_Geometry> {
  const { excerpt, isHeld } = geometry;
  return (excerpt && !isHeld && (yield* ifPlain(fromRecord(type, excerpt, wanted)))) || geometry.peek();
}

/** The user strings of geometry, for which its data is not decoded. */
export function storedUserStrings(geometry: Stored<ON_Geometry>): ReadonlyMap<string, string> {
  if (!geometry.excerpt || geometry.isHeld) return userStringsOf(geometry.peek());
  const reader = openExcerpt(geometry.excerpt);
  reader.enterChunk(Typecode.class);
  reader.passChunk();
  reader.passChunk();
  const holder = new ON_Point();
  deferAttachments(reader, holder);
  return userStringsOf(holder);
}
