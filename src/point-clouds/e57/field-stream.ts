import { viewOf } from "../io/ranges";

/** How one field of the points is stored. */
export interface FieldCoding {
  /** The size of a value. Whole numbers take as few bits as their range needs, and a constant takes none. */
  readonly bits: number;
  readonly isFloat: boolean;
  readonly minimum: bigint;
  readonly scale: number;
  readonly offset: number;
}

/** Room to read two words at the last bit. */
const PADDING = 12;

/** The values of one field, whose bytes come in pieces that end anywhere. */
export class FieldStream {
  #bytes = new Uint8Array(PADDING);
  #length = 0;
  #bit = 0;

  constructor(readonly coding: FieldCoding) {}

  /** How many values can be taken. */
  get available(): number {
    return this.coding.bits === 0 ? Infinity : Math.floor((8 * this.#length - this.#bit) / this.coding.bits);
  }

  push(piece: Uint8Array): void {
    if (this.#length + piece.length + PADDING > this.#bytes.length) {
      const rest = this.#bytes.subarray(Math.floor(this.#bit / 8), this.#length);
      const room = 2 * (rest.length + piece.length) + PADDING;
      if (room > this.#bytes.length) this.#bytes = new Uint8Array(room);
      this.#bytes.set(rest);
      this.#length = rest.length;
      this.#bit %= 8;
    }
    this.#bytes.set(piece, this.#length);
    this.#length += piece.length;
  }

  take(count: number, target: Float64Array): void {
    const { bits, isFloat, minimum, scale, offset } = this.coding;
    const view = viewOf(this.#bytes);
    const least = Number(minimum);
    // Beyond 53 bits, a double would round the stored number before the minimum is added.
    const isExact = bits <= 52 && Number.isSafeInteger(least);
    for (let i = 0, bit = this.#bit; i < count; i++, bit += bits) {
      if (isFloat) target[i] = bits === 32 ? view.getFloat32(bit / 8, true) : view.getFloat64(bit / 8, true);
      else {
        const low = bitsAt(view, bit, Math.min(bits, 32));
        const high = bits > 32 ? bitsAt(view, bit + 32, bits - 32) : 0;
        const whole = isExact ? least + high * 2 ** 32 + low : Number(minimum + (BigInt(high) << 32n) + BigInt(low));
        target[i] = whole * scale + offset;
      }
    }
    this.#bit += count * bits;
  }
}

/** Up to 32 bits, lowest first. */
function bitsAt(view: DataView, bit: number, count: number): number {
  if (count === 0) return 0;
  const at = Math.floor(bit / 8);
  const shift = bit - 8 * at;
  const word = (view.getUint32(at, true) >>> shift) | (shift === 0 ? 0 : view.getUint8(at + 4) << (32 - shift));
  return (word << (32 - count)) >>> (32 - count);
}
