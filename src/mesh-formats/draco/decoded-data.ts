import { OpenNurbsError } from "../../errors";
import type { Attribute, Decoder, DecoderModule, DracoColorOrder, Geometry, Own } from "./modules";

export function damaged(reason: string, cause?: unknown): OpenNurbsError {
  return new OpenNurbsError("corrupt", `The Draco data is damaged: ${reason}.`, { cause });
}

/** A mesh or cloud in the decoder's memory, whose arrays are copied out with one entry for each point. */
export class DecodedData {
  private readonly decoder: Decoder;
  private readonly geometry: Geometry;
  private readonly attributes: Attribute[];

  constructor(
    private readonly module: DecoderModule,
    private readonly own: Own,
    bytes: Uint8Array,
    isMesh: boolean,
  ) {
    const decoder = own(new module.Decoder());
    const geometry = own(isMesh ? new module.Mesh() : new module.PointCloud());
    const status = isMesh
      ? decoder.DecodeArrayToMesh(bytes, bytes.length, geometry)
      : decoder.DecodeArrayToPointCloud(bytes, bytes.length, geometry);
    if (!status.ok()) throw damaged(`the decoder says "${status.error_msg()}"`);
    this.decoder = decoder;
    this.geometry = geometry;
    this.attributes = Array.from({ length: geometry.num_attributes() }, (_, i) => decoder.GetAttribute(geometry, i));
  }

  private copyOut(size: number, fill: (pointer: number) => boolean): ArrayBuffer {
    const { module } = this;
    const pointer = size < 2 ** 31 ? module._malloc(size) : 0;
    if (pointer === 0) throw new OpenNurbsError("limit-exceeded", `Draco's decoder has no room for ${size} bytes.`);
    try {
      if (!fill(pointer)) throw damaged("an array cannot be read");
      return new Uint8Array(module.HEAPU8.subarray(pointer, pointer + size)).buffer;
    } finally {
      module._free(pointer);
    }
  }

  private read(attribute: Attribute, type: number, bytesEach: number): ArrayBuffer {
    const { decoder, geometry } = this;
    const size = bytesEach * attribute.num_components() * geometry.num_points();
    return this.copyOut(size, (to) => decoder.GetAttributeDataArrayForAllPoints(geometry, attribute, type, size, to));
  }

  private floatsOf(attribute: Attribute): Float32Array {
    return new Float32Array(this.read(attribute, this.module.DT_FLOAT32, 4));
  }

  private find(type: number, ...widths: number[]): Attribute | undefined {
    return this.attributes.find((each) => each.attribute_type() === type && widths.includes(each.num_components()));
  }

  floats(type: "POSITION" | "NORMAL" | "TEX_COORD", width: number): Float32Array | undefined {
    const attribute = this.find(this.module[type], width);
    return attribute && this.floatsOf(attribute);
  }

  triangles(): Uint32Array {
    const size = 12 * this.geometry.num_faces();
    return new Uint32Array(this.copyOut(size, (to) => this.decoder.GetTrianglesUInt32Array(this.geometry, size, to)));
  }

  /** Red, green, blue and opacity, from bytes, 16-bit integers or floats from 0 to 1. */
  colors(order: DracoColorOrder | undefined): Uint8Array | undefined {
    const { COLOR, DT_UINT8, DT_UINT16 } = this.module;
    const attribute = this.find(COLOR, 3, 4);
    if (!attribute) return undefined;
    const [type, width] = [attribute.data_type(), attribute.num_components()];
    const [values, factor] =
      type === DT_UINT8
        ? [new Uint8Array(this.read(attribute, type, 1)), 1]
        : type === DT_UINT16
          ? [new Uint16Array(this.read(attribute, type, 2)), 1 / 257]
          : [this.floatsOf(attribute), 255];
    const isRhinos = type === DT_UINT8 && !attribute.normalized();
    const shift = width === 4 && (order ? order === "argb" : isRhinos) ? 1 : 0;
    const colors = new Uint8ClampedArray((values.length / width) * 4).fill(255);
    for (let from = 0, to = 0; from < values.length; from += width, to += 4) {
      for (let k = 0; k < width; k++) colors[to + k] = factor * values[from + ((k + shift) & 3)];
    }
    return new Uint8Array(colors.buffer);
  }

  /** Each further attribute that has one number for each point, under the name in its metadata. */
  namedValues(): Map<string, Float64Array> {
    const querier = this.own(new this.module.MetadataQuerier());
    const fields = new Map<string, Float64Array>();
    for (const [index, attribute] of this.attributes.entries()) {
      if (attribute.attribute_type() !== this.module.GENERIC || attribute.num_components() !== 1) continue;
      const metadata = this.decoder.GetAttributeMetadata(this.geometry, index);
      const name = metadata.ptr && querier.HasEntry(metadata, "name") && querier.GetStringEntry(metadata, "name");
      fields.set(name && !fields.has(name) ? name : `attribute ${index}`, new Float64Array(this.floatsOf(attribute)));
    }
    return fields;
  }
}
