// The parts of draco3d's two WebAssembly modules that we use.
import { checkMethods } from "../../checks/values";
import { OpenNurbsError } from "../../errors";

/** The modules of Google's package draco3d. In Node, `loadDraco` gives both. */
export interface DracoModules {
  /** What `await createDecoderModule()` gives. */
  readonly decoder?: object;
  /** What `await createEncoderModule()` gives. */
  readonly encoder?: object;
}

/** The order of a colour's four bytes: Rhino's, or that of every other program. */
export type DracoColorOrder = "argb" | "rgba";

export interface Attribute {
  attribute_type(): number;
  data_type(): number;
  num_components(): number;
  normalized(): boolean;
}

export interface Geometry {
  num_points(): number;
  num_faces(): number;
  num_attributes(): number;
}

export interface Decoder {
  DecodeArrayToMesh(bytes: Uint8Array, length: number, into: Geometry): Status;
  DecodeArrayToPointCloud(bytes: Uint8Array, length: number, into: Geometry): Status;
  GetAttribute(from: Geometry, index: number): Attribute;
  GetAttributeMetadata(from: Geometry, index: number): { ptr: number };
  GetAttributeDataArrayForAllPoints(from: Geometry, of: Attribute, type: number, size: number, to: number): boolean;
  GetTrianglesUInt32Array(from: Geometry, size: number, to: number): boolean;
}

interface Status {
  ok(): boolean;
  error_msg(): string;
}

interface Module extends Record<"POSITION" | "NORMAL" | "COLOR" | "TEX_COORD" | "GENERIC", number> {
  Mesh: new () => Geometry;
  PointCloud: new () => Geometry;
  destroy(object: object): void;
}

export interface DecoderModule extends Module, Record<`DT_${"UINT8" | "UINT16" | "FLOAT32" | "FLOAT64"}`, number> {
  Decoder: new () => Decoder;
  MetadataQuerier: new () => {
    HasEntry(metadata: object, key: string): boolean;
    GetStringEntry(metadata: object, key: string): string;
  };
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(pointer: number): void;
}

export interface Builder {
  AddFacesToMesh(to: Geometry, count: number, indices: Uint32Array): boolean;
  AddFloatAttribute(to: Geometry, type: number, count: number, width: number, values: Float32Array): number;
  AddUInt8Attribute(to: Geometry, type: number, count: number, width: number, values: Uint8Array): number;
  SetNormalizedFlagForAttribute(of: Geometry, id: number, isNormalized: boolean): boolean;
  SetMetadataForAttribute(of: Geometry, id: number, metadata: object): boolean;
}

export interface EncoderModule extends Module {
  MeshBuilder: new () => Builder;
  PointCloudBuilder: new () => Builder;
  Metadata: new () => object;
  MetadataBuilder: new () => { AddStringEntry(to: object, key: string, value: string): boolean };
  DracoInt8Array: new () => { GetValue(index: number): number };
  ExpertEncoder: new (
    of: Geometry,
  ) => {
    SetAttributeQuantization(id: number, bits: number): void;
    SetEncodingMethod(method: number): void;
    SetSpeedOptions(encoding: number, decoding: number): void;
    EncodeToDracoBuffer(mergesEqualValues: boolean, into: object): number;
  };
}

export function missingDraco(advice = ""): OpenNurbsError {
  const message = `Draco compression needs the package draco3d: run "npm install draco3d". ${advice}`;
  return new OpenNurbsError("unsupported-format", message.trim());
}

export function requireModule(module: object | undefined, name: keyof DracoModules): object {
  if (module) return module;
  const maker = name === "decoder" ? "createDecoderModule" : "createEncoderModule";
  throw missingDraco(`Then pass what its ${maker}() resolves to as the ${name} option, or in Node use loadDraco().`);
}

export function checkDecoder(value: unknown, what: string): void {
  checkMethods(value, what, "Decoder", "destroy");
}

export function checkEncoder(value: unknown, what: string): void {
  checkMethods(value, what, "ExpertEncoder", "destroy");
}

/** Marks an object of a module to be destroyed when the work ends. */
export type Own = <T extends object>(object: T) => T;

/** Runs work in a module. Its traps, and the strings and numbers that it throws, become what `failure` makes. */
export function withModule<T>(module: Module, failure: (cause: unknown) => OpenNurbsError, work: (own: Own) => T): T {
  const owned: object[] = [];
  try {
    return work((object) => {
      owned.unshift(object);
      return object;
    });
  } catch (error) {
    throw error instanceof OpenNurbsError ? error : failure(error);
  } finally {
    for (const object of owned) module.destroy(object);
  }
}
