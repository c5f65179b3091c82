// The build puts these in the place of the globals, in the copied libraries too. Jest's jsdom hides both from us.

type Codecs = Record<string, new (...values: unknown[]) => object>;

const codec = (name: string): Codecs[string] =>
  (globalThis as unknown as Codecs)[name] ?? (globalThis.process.getBuiltinModule("util") as unknown as Codecs)[name];

/** Called with `new`. */
export function TextDecoder(...values: unknown[]): object {
  return new (codec("TextDecoder"))(...values);
}

/** Called with `new`. */
export function TextEncoder(): object {
  return new (codec("TextEncoder"))();
}
