import type { NumberArray } from "../../index";

/** The buffers that were made here, whose room beyond a view is free. */
const roomy = new WeakSet<ArrayBufferLike>();

/** An array with another length. Programs add one vertex at a time, so it grows by doubling. */
export function resized<T extends NumberArray>(array: T, length: number): T {
  const Type = array.constructor as new (from: number | ArrayBufferLike, start?: number, length?: number) => T;
  const fits = roomy.has(array.buffer) && length * array.BYTES_PER_ELEMENT <= array.buffer.byteLength;
  if (fits) return new Type(array.buffer, 0, length).fill(0, array.length) as T;
  const room = new Type(Math.max(length, 2 * array.length));
  room.set(array);
  roomy.add(room.buffer);
  return room.subarray(0, length) as T;
}

/** An array with some numbers taken out at a position, and others put in. */
export function spliced<T extends NumberArray>(array: T, at: number, count: number, numbers: ArrayLike<number>): T {
  const tail = array.slice(at + count);
  const result = resized(array, at + numbers.length + tail.length);
  result.set(numbers, at);
  result.set(tail, at + numbers.length);
  return result;
}

export function appended<T extends NumberArray>(array: T, numbers: ArrayLike<number>): T {
  const result = resized(array, array.length + numbers.length);
  result.set(numbers, array.length);
  return result;
}

/** Few enough to be the arguments of one call. */
const PIECE = 0x6000;

export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE) text += btoa(String.fromCharCode(...bytes.subarray(at, at + PIECE)));
  return text;
}

/** Text that is not Base64 gives no bytes. */
export function fromBase64(text: string): Uint8Array {
  const digits = text.replace(/[\s=]/g, "");
  const binary = /[^\w+/]|_/.test(digits) || digits.length % 4 === 1 ? "" : atob(digits);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
