type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array;

/** A typed array that grows with the data, so that no count in a file is trusted. */
export class NumberList<T extends Numbers> {
  length = 0;

  constructor(public values: T) {}

  /** Makes room for `count` more, and returns the array to write them to. */
  reserve(count: number): T {
    if (this.length + count > this.values.length) {
      const larger = new (this.values.constructor as new (length: number) => T)(2 * (this.length + count));
      larger.set(this.values);
      this.values = larger;
    }
    return this.values;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** Fills up to `length` with one value. */
  pad(length: number, value: number): void {
    this.reserve(length - this.length).fill(value, this.length, length);
    this.length = length;
  }

  /** The numbers so far, not copied. */
  view(): T {
    return this.values.subarray(0, this.length) as T;
  }
}

export const indexList = (): NumberList<Int32Array> => new NumberList<Int32Array>(new Int32Array(16));
export const realList = (): NumberList<Float64Array> => new NumberList<Float64Array>(new Float64Array(16));
