// `inflateSync` sets up a stream and a native state for each buffer, which costs a small mesh more than inflating it.
// This keeps one. Node has no public way to do so, so whatever is not plain success is left to `inflateSync`.

/** The parts of a zlib stream that `inflateSync` itself works with. */
interface Engine {
  close(): void;
  /** What the last call left of the output, and of the input. */
  _writeState?: Uint32Array;
  _handle?: {
    onerror(): void;
    reset(): void;
    writeSync?(flush: number, ...inputThenOutput: [Uint8Array, number, number, Uint8Array, number, number]): void;
  };
}

/** The last Node whose zlib is known to be called so. A wrong call would end the process. */
const MAX_NODE_RELEASE = 24;
/** Above this, setting up is no part of the time. */
const MAX_SIZE = 2 ** 24;
const Z_FINISH = 4;

let engine: Engine | undefined;
let isUsable: boolean | undefined;
let hasFailed = false;
const spare = new Uint8Array(1);

/** The contents of a zlib stream, if it is sound and holds exactly `size` bytes. */
export function inflateExactly(
  zlib: typeof import("node:zlib"),
  compressed: Uint8Array,
  size: number,
): Uint8Array<ArrayBuffer> | undefined {
  const { versions } = process;
  isUsable ??= !versions.bun && !versions.deno && Number.parseInt(versions.node, 10) <= MAX_NODE_RELEASE;
  if (!isUsable || size > MAX_SIZE || compressed.length > MAX_SIZE) return undefined;
  engine ??= zlib.createInflate({ chunkSize: 64 }) as Engine;
  const { _handle: handle, _writeState: left } = engine;
  if (!handle?.writeSync || !left) return undefined;
  handle.onerror = noteFailure;
  hasFailed = false;
  const output = new Uint8Array(size);
  handle.writeSync(Z_FINISH, compressed, 0, compressed.length, output, 0, size);
  if (!hasFailed && left[0] === 0) {
    // With the output full, only a call that has room tells whether the stream has ended.
    handle.writeSync(Z_FINISH, compressed, compressed.length - left[1], left[1], spare, 0, 1);
    if (!hasFailed && left[0] > 0) {
      handle.reset();
      return output;
    }
  }
  engine.close();
  engine = undefined;
  return undefined;
}

function noteFailure(): void {
  hasFailed = true;
}
