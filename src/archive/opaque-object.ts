import type { ON_UUID } from "../bytes/uuid";
import { checkFunction } from "../checks/values";
import { ON_Object } from "./object";
import type { Payload } from "./payload";
import type { ON_BinaryArchiveReader } from "./reader";

/** An object of a class, or a class version, that this library does not know. It is kept and written back. */
export class OpaqueObject extends ON_Object {
  override readonly type = "OpaqueObject";
  /** The id of its class. */
  readonly classId: ON_UUID;
  /** @internal */
  readonly payload: Payload;

  /** @internal */
  constructor(classId: ON_UUID, payload: Payload) {
    super();
    this.classId = classId;
    this.payload = payload;
  }

  /** The size of its data. */
  get byteLength(): number {
    return this.payload.length;
  }

  /** Hands `consume` a reader of its data, and returns the result. */
  read<T>(consume: (reader: ON_BinaryArchiveReader) => T): T {
    checkFunction(consume, "consume");
    return this.payload.open(consume);
  }
}
