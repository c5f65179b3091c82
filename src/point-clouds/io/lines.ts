export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;

/** The part of a window that holds whole lines, each with its ending, so that scanners need no other bound. */
export function wholeLines(window: Uint8Array, isLast: boolean): Uint8Array {
  if (isLast) {
    const closed = new Uint8Array(window.length + 1);
    closed.set(window);
    closed[window.length] = LINE_FEED;
    return closed;
  }
  // A carriage return at the very end may be half of a line ending.
  let end = window.at(-1) === CARRIAGE_RETURN ? window.length - 1 : window.length;
  while (end > 0 && !endsLine(window[end - 1])) end--;
  return window.subarray(0, end);
}

export function endsLine(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

/** Where the ending of the line around `at` starts. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  let end = at;
  while (end < bytes.length && !endsLine(bytes[end])) end++;
  return end;
}

/** Where the next line starts, given where a line ending does. */
export function afterLineEnd(bytes: Uint8Array, end: number): number {
  return bytes[end] === CARRIAGE_RETURN && bytes[end + 1] === LINE_FEED ? end + 2 : end + 1;
}

/** Moves past spaces and tabs. */
export function skipBlanks(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] === 32 || bytes[at] === 9) at++;
  return at;
}
