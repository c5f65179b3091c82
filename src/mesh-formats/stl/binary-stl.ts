import { OpenNurbsError } from "../../errors";
import { counted } from "../../point-clouds/result";
import type { MeshImport } from "../mesh-import";
import type { Facets } from "./facets";

const [TITLE_SIZE, HEADER_SIZE, FACET_SIZE, NORMAL_SIZE] = [80, 84, 50, 12];
const COLOR_FLAG = 0x8000;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Whether the length is the one that a binary header declares. Many binary files start with "solid", as text does. */
export function hasBinaryLength(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_SIZE) return false;
  return bytes.length === HEADER_SIZE + FACET_SIZE * viewOf(bytes).getUint32(TITLE_SIZE, true);
}

const colorMark = (bytes: Uint8Array): number =>
  String.fromCharCode(...bytes.subarray(0, TITLE_SIZE - 4)).indexOf("COLOR=");

function hasColorFlag(view: DataView, first: number, end: number): boolean {
  let words = 0;
  for (let at = HEADER_SIZE + FACET_SIZE * (first + 1) - 2, i = first; i < end; i++, at += FACET_SIZE) {
    words |= view.getUint16(at, true);
  }
  return words >= COLOR_FLAG;
}

/**
 * Five bits for each channel, after a facet's corners. Materialise puts red lowest, clears the flag for a facet's own
 * colour, and gives the others' after "COLOR=" in the title. VisCAM puts blue lowest and sets the flag.
 */
function facetColors(bytes: Uint8Array, count: number): Int32Array {
  const view = viewOf(bytes);
  const wordOf = (i: number): number => view.getUint16(HEADER_SIZE + FACET_SIZE * (i + 1) - 2, true);
  const mark = colorMark(bytes);
  const isMaterialise = mark >= 0;
  // Some writers name a colour and leave every facet zero, which would be black.
  let isBlank = isMaterialise;
  for (let i = 0; isBlank && i < count; i++) isBlank = wordOf(i) === 0;
  const colors = new Uint8Array(4 * count).fill(255);
  for (let i = 0; i < count; i++) {
    const word = wordOf(i);
    const isOwn = !isBlank && word >= COLOR_FLAG !== isMaterialise;
    for (let k = 0; k < 3; k++) {
      if (isOwn) colors[4 * i + k] = Math.round((((word >> (5 * (isMaterialise ? k : 2 - k))) & 31) * 255) / 31);
      else if (isMaterialise) colors[4 * i + k] = bytes[mark + "COLOR=".length + k];
    }
  }
  return new Int32Array(colors.buffer);
}

export function binaryFacets(bytes: Uint8Array, target: MeshImport): Facets {
  const { length } = bytes;
  if (length < HEADER_SIZE) {
    const message = `This is no text STL, and it ends at offset ${length}, inside the header of a binary one.`;
    throw new OpenNurbsError("truncated", message, { offset: length });
  }
  const view = viewOf(bytes);
  const room = (length - HEADER_SIZE) / FACET_SIZE;
  // Writers that stream leave the count at 0.
  const count = view.getUint32(TITLE_SIZE, true) || (Number.isInteger(room) ? room : 0);
  if (count > room) {
    const message = `The binary STL file declares ${counted(count, "triangle")}, but ends at offset ${length}, after ${Math.floor(room)}.`;
    throw new OpenNurbsError("truncated", message, { offset: length });
  }
  if (room - count >= 1) {
    const message = `The STL file holds more than the ${counted(count, "triangle")} that it declares, and the rest was left out.`;
    target.warn({ code: "count-mismatch", message, offset: HEADER_SIZE + FACET_SIZE * count });
  }
  const isMaterialise = colorMark(bytes) >= 0;
  const findColors: Facets["findColors"] = (first, end) =>
    isMaterialise || hasColorFlag(view, first, end) ? facetColors(bytes, count) : undefined;
  return { count, view, start: HEADER_SIZE + NORMAL_SIZE, stride: FACET_SIZE, findColors };
}
