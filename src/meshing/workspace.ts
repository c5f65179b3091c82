// A typed array with a buffer of its own is slow to make and to collect, and meshing needs dozens for each face.
// These are views of blocks that are used again, so they start with whatever was there before.

/** Blocks grow from room for a sphere to room for most real objects. */
const FIRST_BLOCK_BYTES = 2 ** 19;
const MAX_BLOCK_BYTES = 2 ** 23;

class Arena {
  block: ArrayBuffer = new ArrayBuffer(0);
  #size = 0;
  #used = 0;

  /** Where some bytes start in `block`. */
  take(bytes: number): number {
    if (this.#used + bytes > this.#size) {
      const size = Math.min(Math.max(FIRST_BLOCK_BYTES, 4 * this.#size, 2 * bytes), MAX_BLOCK_BYTES);
      this.block = new ArrayBuffer(size);
      this.#size = size;
      this.#used = 0;
    }
    const start = this.#used;
    this.#used += (bytes + 7) & ~7;
    return start;
  }

  clear(): void {
    this.#used = 0;
  }
}

/** Makes typed arrays whose contents are arbitrary. */
export class Allocator {
  arena: Arena | undefined;

  doubles(count: number): Float64Array {
    const { arena } = this;
    if (!arena || !(count <= MAX_BLOCK_BYTES / 16)) return new Float64Array(count);
    const start = arena.take(8 * count);
    return new Float64Array(arena.block, start, count);
  }

  integers(count: number): Int32Array {
    const { arena } = this;
    if (!arena || !(count <= MAX_BLOCK_BYTES / 8)) return new Int32Array(count);
    const start = arena.take(4 * count);
    return new Int32Array(arena.block, start, count);
  }
}

/** For arrays that last until the object is meshed. */
export const lasting: Allocator = /* @__PURE__ */ new Allocator();
/** For arrays that last until the end of the step at hand for one face, through its pauses. */
export const brief: Allocator = /* @__PURE__ */ new Allocator();

/**
 * What a field starts with if its array is replaced as it grows. The engine takes a field that was set once for a
 * constant, and would drop all the code that reads it on the first growth.
 */
export const NO_DOUBLES: Float64Array = /* @__PURE__ */ new Float64Array(0);
export const NO_INTEGERS: Int32Array = /* @__PURE__ */ new Int32Array(0);

let spare: WeakRef<Workspace> | undefined;

/** The memory in which one object is meshed. */
export class Workspace {
  readonly #lasting = new Arena();
  readonly #brief = new Arena();

  static take(): Workspace {
    const workspace = spare?.deref() ?? new Workspace();
    spare = undefined;
    return workspace;
  }

  /** Does some work, with `lasting` and `brief` drawing on this memory. */
  run<T>(step: () => T): T {
    const outerLasting = lasting.arena;
    const outerBrief = brief.arena;
    lasting.arena = this.#lasting;
    brief.arena = this.#brief;
    try {
      return step();
    } finally {
      lasting.arena = outerLasting;
      brief.arena = outerBrief;
    }
  }

  clearBrief(): void {
    this.#brief.clear();
  }

  /** Leaves it to the next object, unless the garbage collector comes first. */
  release(): void {
    this.#lasting.clear();
    // Some hosts, such as edge servers, have none.
    if (typeof WeakRef === "function") spare = new WeakRef(this);
  }
}
