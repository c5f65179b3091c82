import type { Warning } from "../../errors";
import { CloudBuilder } from "../io/cloud-builder";
import { COLOR_SLOT, type Column, NO_SLOT, ROLES } from "../io/columns";
import { applyPose } from "../io/pose";
import { type BuiltScan, checkValueNames, keepsValues, type ScanReadOptions } from "../io/scans";
import { counted, listed, quoted } from "../result";
import type { E57Field, E57Scan } from "./description";
import { FieldStream } from "./field-stream";
import { corrupt } from "./pages";

const CARTESIAN = ["cartesianX", "cartesianY", "cartesianZ"];
const SPHERICAL = ["sphericalRange", "sphericalAzimuth", "sphericalElevation"];
const NORMAL = ["normalX", "normalY", "normalZ"];
const COLOR = ["colorRed", "colorGreen", "colorBlue"];
/** The fields that say whether another holds a value. */
const VALIDITY: Readonly<Record<string, string[]>> = {
  isIntensityInvalid: ["intensity"],
  isTimeStampInvalid: ["timeStamp"],
  isColorInvalid: COLOR,
};
const BATCH_NUMBERS = 1 << 15;

/** Turns the bytes of a scan's fields into its points. */
export class ScanPoints {
  /** For each field, its stream if it is read. */
  readonly streams: (FieldStream | undefined)[];
  readonly builder: CloudBuilder;
  /** The number of records that have been read, valid or not. */
  done = 0;
  #invalid = 0;
  readonly #isSpherical: boolean;
  readonly #batchSize: number;
  readonly #batches: Float64Array[];
  /** The field of each of the builder's columns. */
  readonly #sources: number[] = [];
  readonly #state: number;

  constructor(
    readonly scan: E57Scan,
    options: ScanReadOptions,
  ) {
    const { fields } = scan;
    const indexOf = (name: string): number => this.#indexOf(name);
    const has = (names: string[]): boolean => names.every((name) => indexOf(name) >= 0);
    this.#isSpherical = !has(CARTESIAN);
    if (this.#isSpherical && !has(SPHERICAL)) corrupt("a scan's points have no coordinates", scan.sectionOffset);
    this.#state = indexOf(this.#isSpherical ? "sphericalInvalidState" : "cartesianInvalidState");

    const columns: Column[] = [];
    const valueNames: string[] = [];
    const add = (column: Column, field: number): void => {
      if (typeof column === "object") valueNames.push(column.scalar);
      columns.push(typeof column === "object" && !keepsValues(options, column.scalar) ? undefined : column);
      this.#sources.push(field);
    };
    for (const [group, names] of [this.#isSpherical ? SPHERICAL : CARTESIAN, NORMAL, COLOR].entries()) {
      if (has(names)) for (const [k, name] of names.entries()) add(ROLES[3 * group + k], indexOf(name));
    }
    if (has(["intensity"])) add({ scalar: "intensity" }, indexOf("intensity"));
    for (const [k, { name, coding }] of fields.entries()) {
      const isValue = !/^(cartesian|spherical)/.test(name) && !Object.hasOwn(VALIDITY, name);
      if (coding && isValue && !this.#sources.includes(k)) add({ scalar: name }, k);
    }
    const texts = fields.filter(({ coding }) => !coding).map(({ name }) => quoted(name));
    const warnings: Warning[] =
      texts.length > 0 ? [{ code: "left-out", message: `Left out, as text: ${listed(texts)}.` }] : [];
    checkValueNames(options, valueNames, warnings);
    // Colours without limits are scaled as those of a text file are.
    const isBytes = has(COLOR) && COLOR.every((name) => fields[indexOf(name)].limits);
    const isFloat = has(COLOR) && fields[indexOf(COLOR[0])].coding?.isFloat === true;
    this.builder = new CloudBuilder(columns, { limit: isBytes ? 255 : 65535, isBytes, isFloat }, options, warnings);
    this.streams = fields.map(({ coding }) => coding && new FieldStream(coding));
    this.#batchSize = Math.min(scan.count, Math.ceil(BATCH_NUMBERS / fields.length));
    this.#batches = fields.map(() => new Float64Array(this.#batchSize));
  }

  /** An extension chooses its own prefix, as in "nor:normalX". */
  #indexOf(name: string): number {
    return this.scan.fields.findIndex(
      (field) => field.coding && (field.name === name || field.name.endsWith(`:${name}`)),
    );
  }

  /** Adds the points of which every field has arrived. */
  drain(offset: number): void {
    let ready = Math.min(this.scan.count - this.done, ...this.streams.map((stream) => stream?.available ?? Infinity));
    while (ready > 0) {
      const count = Math.min(ready, this.#batchSize);
      for (const [k, stream] of this.streams.entries()) stream?.take(count, this.#batches[k]);
      this.#settleValues(count);
      this.#addBatch(count, offset);
      this.done += count;
      ready -= count;
    }
  }

  /** Scales colours to bytes, and blanks what is marked as invalid. */
  #settleValues(count: number): void {
    const { builder, scan } = this;
    for (const [column, field] of this.#sources.entries()) {
      const slot = builder.slots[column];
      if (slot < COLOR_SLOT || slot >= ROLES.length || !builder.colorRange.isBytes) continue;
      const [low, high] = scan.fields[field].limits as NonNullable<E57Field["limits"]>;
      const values = this.#batches[field];
      for (let i = 0; i < count; i++)
        values[i] = Math.min(255, Math.max(0, Math.round((255 * (values[i] - low)) / (high - low)) || 0));
    }
    for (const [flag, names] of Object.entries(VALIDITY)) {
      const flags: Float64Array | undefined = this.#batches[this.#indexOf(flag)];
      for (const name of flags ? names : []) {
        const values: Float64Array | undefined = this.#batches[this.#indexOf(name)];
        for (let i = 0; values && i < count; i++) if (flags[i] !== 0) values[i] = names === COLOR ? 0 : Number.NaN;
      }
    }
  }

  #addBatch(count: number, offset: number): void {
    const { builder } = this;
    const { row, slots } = builder;
    const { pose } = this.scan;
    const sources = this.#sources.map((field) => this.#batches[field]);
    const states: Float64Array | undefined = this.#batches[this.#state];
    for (let i = 0; i < count; i++) {
      for (let column = 0; column < sources.length; column++) {
        if (slots[column] !== NO_SLOT) row[slots[column]] = sources[column][i];
      }
      // Some writers mark a missing return by NaN alone.
      if ((states && states[i] !== 0) || Number.isNaN(row[0] + row[1] + row[2])) {
        this.#invalid++;
        continue;
      }
      if (this.#isSpherical) {
        const azimuth = row[1];
        const level = row[0] * Math.cos(row[2]);
        row[2] = row[0] * Math.sin(row[2]);
        row[0] = level * Math.cos(azimuth);
        row[1] = level * Math.sin(azimuth);
      }
      if (pose) applyPose(pose, row);
      const fault = builder.addRow();
      if (fault) builder.rejectRow(fault, { offset });
    }
  }

  finish(): BuiltScan {
    const message = `Left out: ${counted(this.#invalid, "invalid point")}.`;
    if (this.#invalid > 0) this.builder.warnings.push({ code: "left-out", message });
    return { ...this.builder.finish(), name: this.scan.name };
  }
}
