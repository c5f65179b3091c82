const SEGMENT_LENGTH = 1 << 16;

/** An endless run of zeros that can be written anywhere. Only the segments that were written take memory. */
export class Segments {
  /** By their number. What lies past the end of a short one is zeros too. */
  readonly #segments = new Map<number, Uint8Array>();

  /** Copies the bytes from `start` into `target`, which holds zeros. */
  read(start: number, target: Uint8Array): void {
    forEachSpan(start, target.length, (number, offset, done, length) => {
      const segment = this.#segments.get(number);
      if (segment) target.set(segment.subarray(offset, offset + length), done);
    });
  }

  write(start: number, bytes: Uint8Array): void {
    forEachSpan(start, bytes.length, (number, offset, done, length) => {
      this.#grown(number, offset + length).set(bytes.subarray(done, done + length), offset);
    });
  }

  /** Turns everything from `end` on into zeros, and frees its memory. */
  cut(end: number): void {
    const last = Math.floor(end / SEGMENT_LENGTH);
    for (const number of this.#segments.keys()) if (number * SEGMENT_LENGTH >= end) this.#segments.delete(number);
    const segment = this.#segments.get(last);
    if (segment) this.#segments.set(last, segment.slice(0, end % SEGMENT_LENGTH));
  }

  /** True if nothing but zeros lies from `end` on. */
  endsBy(end: number): boolean {
    return [...this.#segments].every(([number, segment]) =>
      segment.subarray(Math.max(0, end - number * SEGMENT_LENGTH)).every((byte) => byte === 0),
    );
  }

  clone(): Segments {
    const copy = new Segments();
    for (const [number, segment] of this.#segments) copy.#segments.set(number, segment.slice());
    return copy;
  }

  #grown(number: number, length: number): Uint8Array {
    const segment = this.#segments.get(number);
    if (segment && segment.length >= length) return segment;
    // Only the first segment starts small, so that small buffers stay small.
    const grown = new Uint8Array(number > 0 ? SEGMENT_LENGTH : Math.min(SEGMENT_LENGTH, 2 * length));
    if (segment) grown.set(segment);
    this.#segments.set(number, grown);
    return grown;
  }
}

function forEachSpan(
  start: number,
  total: number,
  visit: (segment: number, offset: number, done: number, length: number) => void,
): void {
  for (let done = 0; done < total; ) {
    const offset = (start + done) % SEGMENT_LENGTH;
    const length = Math.min(total - done, SEGMENT_LENGTH - offset);
    visit(Math.floor((start + done) / SEGMENT_LENGTH), offset, done, length);
    done += length;
  }
}
