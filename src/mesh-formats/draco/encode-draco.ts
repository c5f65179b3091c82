import { checkOptions } from "../../checks/options";
import { arrayOf, type Check, checkBoolean, checkInteger, oneOf } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../../geometry/arguments";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { meshTriangles } from "../../geometry/mesh/mesh-triangles";
import { meshFault } from "../../geometry/mesh/mesh-validation";
import { channelFault, scalarFieldsOf } from "../../geometry/point-cloud/channels";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { BoxBuilder } from "../../math/bounding-box";
import { subtract } from "../../math/vector";
import {
  checkEncoder,
  type DracoColorOrder,
  type DracoModules,
  type EncoderModule,
  requireModule,
  withModule,
} from "./modules";

/** Options of {@link encodeDraco}. The defaults are Rhino's. With 0 bits, numbers stay single-precision floats. */
export interface DracoEncodeOptions extends Pick<DracoModules, "encoder"> {
  /** From 0, the fastest, to 10, the smallest. Default 7. */
  compressionLevel?: number;
  /** The bits of a coordinate, over the longest side of the bounding box: up to 30. Default 14. */
  positionBits?: number;
  /** The bits of each of a normal's numbers: 2 to 30. Default 10. */
  normalBits?: number;
  /** The bits of a texture coordinate: up to 30. Default 12. */
  textureBits?: number;
  /** The channels to leave out. */
  omit?: readonly ("normals" | "colors" | "textureCoordinates" | "values")[];
  /** Default `"argb"`, which Rhino expects. Use `"rgba"` for any other reader. */
  colorOrder?: DracoColorOrder;
  /** Keeps the order of vertices, faces and points, at a cost in size. Default: only for a cloud that is `ordered`. */
  keepOrder?: boolean;
  /** Encode even what lies so far from the origin that single precision is coarser than `positionBits`. */
  allowLoss?: boolean;
}

const MAX_BITS = 30;
const MAX_LEVEL = 10;
/** Single precision is not expected to tell finer steps apart than these, even where more bits are asked for. */
const MAX_CHECKED_BITS = 16;
const SEQUENTIAL_METHOD = 0;

const checkBits: Check = (value, what) => checkInteger(value, what, 0, MAX_BITS);

function refuseData(message: string, cause?: unknown): OpenNurbsError {
  return new OpenNurbsError("invalid-data", `Cannot encode as Draco. ${message}`, { cause });
}

function singlesOf(values: ArrayLike<number>, name: string): Float32Array {
  const singles = new Float32Array(values);
  if (!singles.every(Number.isFinite)) throw refuseData(`Some of its ${name} are not finite in single precision.`);
  return singles;
}

function checkRounding(exact: Float32Array | Float64Array, singles: Float32Array, bits: number): void {
  const { min, max } = new BoxBuilder().addPoints(exact);
  const step = Math.max(...subtract(max, min)) / 2 ** Math.min(bits || MAX_BITS, MAX_CHECKED_BITS);
  const error = singles.reduce((most, value, i) => Math.max(most, Math.abs(value - exact[i])), 0);
  if (step === 0 || error <= step) return;
  throw new OpenNurbsError(
    "would-lose-data",
    `Draco holds single precision, which would move points by up to ${error.toPrecision(2)}. Move the geometry to the origin, or pass allowLoss: true.`,
  );
}

/**
 * Compresses a mesh or a point cloud with the encoder of the package draco3d. Numbers are rounded and quads become
 * triangles. Normals, colours, texture coordinates and a cloud's values are kept, and nothing else.
 */
export function encodeDraco(
  geometry: ON_Mesh | ON_PointCloud,
  options: DracoEncodeOptions = {},
): Uint8Array<ArrayBuffer> {
  checkType(geometry, "geometry", "ON_Mesh", "ON_PointCloud");
  checkOptions(options, {
    encoder: checkEncoder,
    compressionLevel: (value, what) => checkInteger(value, what, 0, MAX_LEVEL),
    positionBits: checkBits,
    normalBits: (value, what) => value === 0 || checkInteger(value, what, 2, MAX_BITS),
    textureBits: checkBits,
    omit: arrayOf(oneOf("normals", "colors", "textureCoordinates", "values")),
    colorOrder: oneOf("argb", "rgba"),
    keepOrder: checkBoolean,
    allowLoss: checkBoolean,
  });
  const module = requireModule(options.encoder, "encoder") as EncoderModule;
  const { compressionLevel = 7, positionBits = 14, normalBits = 10, textureBits = 12, omit = [] } = options;
  const isMesh = geometry.type === "ON_Mesh";
  const fault = isMesh ? meshFault(geometry) : channelFault(geometry);
  if (fault) throw refuseData(fault);
  const exact = isMesh ? geometry.vertices : geometry.points;
  const triangles = isMesh ? meshTriangles(geometry) : undefined;
  if ((triangles ?? exact).length === 0) throw refuseData(`It has no ${isMesh ? "faces" : "points"}.`);
  const positions = singlesOf(exact, "coordinates");
  if (!options.allowLoss) checkRounding(exact, positions, positionBits);
  const count = positions.length / 3;
  const kept = <T extends ArrayLike<number>>(name: (typeof omit)[number], values: T | undefined): T | undefined =>
    values?.length && !omit.includes(name) ? values : undefined;
  const normals = kept("normals", geometry.normals);
  const colors = kept("colors", geometry.colors);
  const uv = isMesh ? kept("textureCoordinates", geometry.textureCoordinates) : undefined;
  const fields = isMesh || omit.includes("values") ? [] : scalarFieldsOf(geometry);

  const failure = (cause?: unknown): OpenNurbsError =>
    refuseData("The encoder gave up: all faces may have collapsed, or it ran out of memory.", cause);
  return withModule(module, failure, (own) => {
    const target = own(isMesh ? new module.Mesh() : new module.PointCloud());
    const builder = own(isMesh ? new module.MeshBuilder() : new module.PointCloudBuilder());
    const add = (type: number, values: Float32Array): number =>
      builder.AddFloatAttribute(target, type, count, values.length / count, values);
    if (triangles) builder.AddFacesToMesh(target, triangles.length / 3, triangles);
    const bitsById = new Map([[add(module.POSITION, positions), positionBits]]);
    if (normals) bitsById.set(add(module.NORMAL, singlesOf(normals, "normals")), normalBits);
    if (uv) bitsById.set(add(module.TEX_COORD, singlesOf(uv, "texture coordinates")), textureBits);
    if (colors) {
      const isRgba = options.colorOrder === "rgba";
      const bytes = isRgba ? colors : colors.map((_, i) => colors[i % 4 ? i - 1 : i + 3]);
      const id = builder.AddUInt8Attribute(target, module.COLOR, count, 4, bytes);
      builder.SetNormalizedFlagForAttribute(target, id, isRgba);
    }
    for (const [name, values] of fields) {
      const metadata = own(new module.Metadata());
      own(new module.MetadataBuilder()).AddStringEntry(metadata, "name", name);
      builder.SetMetadataForAttribute(target, add(module.GENERIC, new Float32Array(values)), metadata);
    }
    const encoder = own(new module.ExpertEncoder(target));
    for (const [id, bits] of bitsById) if (bits > 0) encoder.SetAttributeQuantization(id, bits);
    if (options.keepOrder ?? (!isMesh && geometry.ordered)) encoder.SetEncodingMethod(SEQUENTIAL_METHOD);
    // Rhino pairs the channels by their place in the stream. So they must not be merged, nor walked in different
    // orders, as they are at speed 0.
    const speed = Math.max(MAX_LEVEL - compressionLevel, isMesh && target.num_attributes() > 1 ? 1 : 0);
    encoder.SetSpeedOptions(speed, speed);
    const output = own(new module.DracoInt8Array());
    const length = encoder.EncodeToDracoBuffer(false, output);
    if (length <= 0) throw failure();
    return new Uint8Array(length).map((_, i) => output.GetValue(i));
  });
}
