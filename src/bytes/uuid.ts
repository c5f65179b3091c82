import { checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";

/** An id in its usual text form, lower case: `4ed7d4dd-e947-11d3-bfe5-0010830122f0`. */
export type ON_UUID = string;

/** The id that means "none". */
export const NIL_UUID: ON_UUID = "00000000-0000-0000-0000-000000000000";

const UUID_PATTERN = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
/** Where each stored byte's digits stand in the text: the first three groups are little-endian. */
const TEXT_POSITIONS = [6, 4, 2, 0, 11, 9, 16, 14, 19, 21, 24, 26, 28, 30, 32, 34];
const characterCodes: number[] = /* @__PURE__ */ new Array(36).fill(45);

function digitValue(code: number): number {
  return (code & 15) + (code > 57 ? 9 : 0);
}

/** True if the text is an id, in either letter case. */
export function isUuid(text: string): boolean {
  return typeof text === "string" && UUID_PATTERN.test(text);
}

/** Returns the id in lower case and without braces, or throws if the text is no id. */
export function parseUuid(text: string): ON_UUID {
  checkString(text, "An id");
  const bare = text.trim().replace(/^\{(.*)\}$/, "$1");
  if (!isUuid(bare)) throw new OpenNurbsError("invalid-argument", `"${text}" is not an id such as ${NIL_UUID}.`);
  return bare.toLowerCase();
}

/** Makes a new random id. */
export function createUuid(): ON_UUID {
  // Unlike randomUUID, getRandomValues also exists on pages served without TLS.
  if (typeof crypto.randomUUID === "function") return crypto.randomUUID();
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[7] = (bytes[7] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return uuidFromBytes(bytes, 0);
}

/** Reads the 16 stored bytes of an id. */
export function uuidFromBytes(bytes: Uint8Array, offset: number): ON_UUID {
  let zeros = 0;
  while (zeros < 16 && bytes[offset + zeros] === 0) zeros++;
  if (zeros === 16) return NIL_UUID;
  for (let i = 0; i < 16; i++) {
    const byte = bytes[offset + i];
    const at = TEXT_POSITIONS[i];
    characterCodes[at] = (byte >> 4) + (byte < 160 ? 48 : 87);
    characterCodes[at + 1] = (byte & 15) + ((byte & 15) < 10 ? 48 : 87);
  }
  return String.fromCharCode.apply(null, characterCodes);
}

/** Writes the 16 stored bytes of a well-formed id. */
export function uuidToBytes(id: ON_UUID, bytes: Uint8Array, offset: number): void {
  for (let i = 0; i < 16; i++) {
    const at = TEXT_POSITIONS[i];
    bytes[offset + i] = (digitValue(id.charCodeAt(at)) << 4) | digitValue(id.charCodeAt(at + 1));
  }
}
