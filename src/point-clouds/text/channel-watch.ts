import { OpenNurbsError } from "../../errors";
import type { CloudBuilder } from "../io/cloud-builder";
import { ALPHA_SLOT, COLOR_SLOT, NORMAL_SLOT } from "../io/columns";
import { isUnitLength } from "./column-profile";
import type { TextLayout } from "./layout";

/** A slip of the finger makes at most four digits of a byte, and twelve-bit sensors stay below this too. */
const CLEARLY_WIDE = 4095;
const LISTED_LINES = 10;

/** Follows colours and normals through a whole file, as its first rows may be black, dark or all alike. */
export class ChannelWatch {
  readonly #watchesColors: boolean;
  readonly #watchesNormals: boolean;
  /** True while columns that began with zeros, and were taken for colours, have held only unit vectors. */
  #mayBeNormals: boolean;
  #sawFraction = false;
  /** The parts of colours that are above zero, and those above 255. */
  #lit = 0;
  #wide = 0;
  #largest = 0;
  #wideRows = 0;
  readonly #wideLines: number[] = [];

  constructor({ columns, isInferred, startsBlack, colorRange }: TextLayout) {
    this.#watchesColors = columns.includes("red") && colorRange.full === undefined;
    this.#watchesNormals = isInferred && columns.includes("nx");
    this.#mayBeNormals = isInferred && startsBlack && !columns.includes("nx");
  }

  /** Hears of each row that was added. */
  note(row: Float64Array, line: number): void {
    if (this.#watchesNormals && !isUnitOrUnset(row, NORMAL_SLOT)) {
      throw doubt(`Line ${line}: the columns that began with unit vectors hold something else here`, line);
    }
    if (!this.#watchesColors) return;
    const wideBefore = this.#wide;
    for (let slot = COLOR_SLOT; slot < ALPHA_SLOT; slot++) {
      const part = row[slot];
      if (part > 0) this.#lit++;
      if (part > 255) this.#wide++;
      if (part > this.#largest) this.#largest = part;
      if (this.#mayBeNormals && part % 1 !== 0) this.#sawFraction = true;
    }
    if (this.#wide > wideBefore && this.#wideRows++ < LISTED_LINES) this.#wideLines.push(line);
    this.#mayBeNormals &&= isUnitOrUnset(row, COLOR_SLOT);
  }

  /** Refuses the rows above 255 among colours that are bytes, so that one slip does not darken a whole cloud. */
  finish(builder: CloudBuilder): void {
    if (this.#mayBeNormals && this.#sawFraction) throw doubt("The columns after the zeros may be colours or normals");
    if (this.#wide === 0 || 2 * this.#wide > this.#lit || (this.#wide > 1 && this.#largest > CLEARLY_WIDE)) return;
    const fault =
      "a colour is above 255, and most are not; if they run to 65535, say so with the colorRange option (--color-range)";
    for (let i = 0; i < this.#wideRows; i++) builder.rejectRow(fault, { line: this.#wideLines[i] });
    builder.dropWideColors();
  }
}

function isUnitOrUnset(row: Float64Array, slot: number): boolean {
  const length = Math.sqrt(row[slot] ** 2 + row[slot + 1] ** 2 + row[slot + 2] ** 2);
  return isUnitLength(length) || !(length > 0 && length < 1e38);
}

function doubt(what: string, line?: number): OpenNurbsError {
  const advice =
    "Say what they are with the columns option, such as --columns x,y,z,r,g,b or --columns x,y,z,nx,ny,nz.";
  return new OpenNurbsError("ambiguous", `${what}. ${advice}`, { line });
}
