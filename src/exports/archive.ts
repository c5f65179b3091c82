export { type NumberArray, type NumberArrayType, ON_BinaryArchive } from "../archive/binary-archive";
export type { ChunkHeader, ChunkOptions, VersionedChunkOptions } from "../archive/chunk";
export type { ArchiveWriterOptions } from "../archive/chunk-writer";
export { ON_ModelComponent } from "../archive/model-component";
export { type Fields, ON_Object } from "../archive/object";
export { OpaqueObject } from "../archive/opaque-object";
export { type ArchiveReaderOptions, ON_BinaryArchiveReader } from "../archive/reader";
export type { Limits } from "../archive/setup";
export type { StartSection } from "../archive/start-section";
export { Typecode, typecodeName } from "../archive/typecodes";
export { ON_UserData, type UserDataOptions } from "../archive/user-data";
export { ON_BinaryArchiveWriter } from "../archive/writer";
export type { ByteSource } from "../bytes/byte-source";
export { crc16, crc32 } from "../bytes/crc";
export { createUuid, NIL_UUID, type ON_UUID, parseUuid } from "../bytes/uuid";
export {
  type ErrorCode,
  type ErrorDetails,
  type FileLocation,
  type Loss,
  OpenNurbsError,
  type Warning,
} from "../errors";
export type { ON_BoundingBox } from "../math/bounding-box";
export type { ON_Color } from "../math/color";
export { composeXform, decomposeXform, type XformParts } from "../math/decompose";
export type { UnknownValue } from "../math/enumeration";
export { ON_Plane, type ON_PlaneEquation } from "../math/plane";
export { type LengthUnit, metersPerUnit, type ON_UnitSystem, unitScale } from "../math/units";
export { type ON_2dPoint, type ON_3dPoint, type ON_3dVector, type ON_Interval, UNSET_VALUE } from "../math/vector";
export { ON_Xform } from "../math/xform";
export type { Progress, ProgressOptions } from "../progress";
