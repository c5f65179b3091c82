import type { Excerpt } from "../../archive/chunk-reader";
import { refuseNaN } from "../../archive/finite";
import type { ON_ModelComponent } from "../../archive/model-component";
import { OpaqueObject } from "../../archive/opaque-object";
import { type Codec, Stored } from "../../archive/stored";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID } from "../../bytes/uuid";
import { derivedId } from "../file/derived-id";
import type { WritableRecord } from "../file/records";
import type { TableKind } from "../file/table-kinds";

/** Reads and writes what stands inside a table's record chunk. */
export type ComponentCodec<T> = Codec<T | OpaqueObject>;

/** How a table's records are read and written. */
export interface RecordFormat<T> {
  readonly kind: TableKind;
  readonly codec: ComponentCodec<T>;
  /** Throws if the component refers to something that the model lacks. */
  checkForWriting(stored: Stored<T | OpaqueObject>, writer: ON_BinaryArchiveWriter): void;
}

/** One record of a table of components. */
export class ComponentRecord<T extends ON_ModelComponent> implements WritableRecord {
  readonly stored: Stored<T | OpaqueObject>;
  /** True if the file stores no id for it. */
  hasDerivedId = false;
  /** Set when another record has come to rely on something that only decoding supplied. */
  mustEncode = false;
  readonly #format: RecordFormat<T>;

  constructor(format: RecordFormat<T>, excerpt: Excerpt | undefined, position: number) {
    this.#format = format;
    const { recordTypecode } = format.kind;
    const body = format.codec;
    const codec: ComponentCodec<T> = {
      read: (reader) => {
        const start = reader.position;
        const value = reader.chunk(recordTypecode, () => body.read(reader));
        if (value instanceof OpaqueObject) return value;
        this.hasDerivedId = value.id === NIL_UUID;
        if (this.hasDerivedId) value.id = derivedId(recordTypecode, start, reader.position - start);
        if (format.kind.referredToBy !== "stored-index" || value.index < 0) value.index = position;
        return value;
      },
      write: (writer, value) => writer.chunk(recordTypecode, () => body.write(writer, value)),
    };
    this.stored = new Stored(codec, excerpt);
  }

  copyableExcerpt(target: ON_BinaryArchiveWriter): Excerpt | undefined {
    return this.mustEncode ? undefined : this.stored.copyableExcerpt(target);
  }

  write(writer: ON_BinaryArchiveWriter): void {
    this.#format.checkForWriting(this.stored, writer);
    const value = this.stored.toEncode(writer);
    if (value instanceof OpaqueObject && value.payload.archiveVersion !== writer.archiveVersion) {
      writer.lose("unknown", "its class is unknown, so it cannot be converted to another version");
    } else this.stored.codec.write(writer, value);
    refuseNaN(this.stored, writer);
  }

  describe(): string {
    const value = this.stored.peek();
    return value instanceof OpaqueObject
      ? `a ${this.#format.kind.noun} of class ${value.classId}`
      : describeComponent(this.#format.kind.noun, value);
  }
}

export function describeComponent(noun: string, { name, index }: ON_ModelComponent): string {
  return name ? `${noun} "${name}"` : `${noun} ${index}`;
}
