import { isA } from "../realms";
import type { DiffChange, DiffValue } from "./differences";

/** What a field refers to. Two models give the same key to entries that stand for each other. */
export class Link {
  constructor(
    readonly key: string,
    readonly label: string,
    /** What must agree too, where both have it. */
    readonly detail?: string,
  ) {}
}

/** A value that a file leaves for its reader to make up, so that it agrees with any. */
export const OPEN: unique symbol = Symbol("open");

/** What reading and writing a number again can do to it, relative to its size and near zero. */
const NOISE = 1e-14;
/** What a transformation can do to a number in single precision. */
const SINGLE_NOISE = 1e-6;
/** Longer lists are summed up. It is the size of a transformation. */
const MAX_SHOWN_ITEMS = 16;

type Numbers = ArrayLike<number>;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
/** A list that changes as a whole, such as a point or a list of groups. */
const isFlat = (value: unknown): value is ArrayLike<unknown> =>
  ArrayBuffer.isView(value) ||
  (Array.isArray(value) && value.every((item) => typeof item !== "object" || item instanceof Link));

function sameLeaf(a: unknown, b: unknown, slack: number): boolean {
  if (Object.is(a, b) || a === OPEN || b === OPEN) return true;
  if (a instanceof Link && b instanceof Link)
    return a.key === b.key && (a.detail ?? b.detail) === (b.detail ?? a.detail);
  if (typeof a !== "number" || typeof b !== "number") return false;
  return Math.abs(a - b) <= NOISE * (1 + Math.min(Math.abs(a), Math.abs(b))) + slack;
}

function sameList(a: ArrayLike<unknown>, b: ArrayLike<unknown>, slack: number): boolean {
  const allowed = slack > 0 && isA(a, Float32Array) ? slack + SINGLE_NOISE : slack;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !sameLeaf(a[i], b[i], allowed)) return false;
  return true;
}

function shown(value: unknown): DiffValue | undefined {
  if (value === undefined || value === null || value === OPEN) return undefined;
  if (value instanceof Link) return value.label;
  if (typeof value !== "object") return typeof value === "bigint" ? String(value) : (value as DiffValue);
  if (isA(value, Uint8Array)) return `${value.length} bytes`;
  if (isFlat(value) && value.length <= MAX_SHOWN_ITEMS) return Array.from(value, (item) => shown(item) as string);
  if (ArrayBuffer.isView(value)) return `${(value as unknown as Numbers).length} numbers`;
  if (Array.isArray(value)) return `${value.length} item${value.length === 1 ? "" : "s"}`;
  return isRecord(value) && typeof value.type === "string" ? value.type : "present";
}

function kindOf(field: string): DiffChange["kind"] {
  if (field === "name") return "renamed";
  if (field === "members") return field;
  const attached = /(?:^|\.)user(Strings|Data)\[/.exec(field)?.[1];
  return attached === "Strings" ? "user-text" : attached ? "plug-in-data" : "field";
}

/** Records that a field changed. */
export function fieldChange(field: string, before: unknown, after: unknown): DiffChange {
  return { kind: kindOf(field), field, before: shown(before), after: shown(after) };
}

/**
 * Each field in which two values from `comparable` differ.
 * @param slack How far numbers may differ beyond their rounding.
 */
export function changesBetween(first: unknown, second: unknown, root = "", slack = 0): DiffChange[] {
  const changes: DiffChange[] = [];
  const steps: string[] = [root];
  const step = (name: string, a: unknown, b: unknown): void => {
    steps.push(name);
    visit(a, b);
    steps.pop();
  };
  const visit = (a: unknown, b: unknown): void => {
    if (sameLeaf(a, b, slack)) return;
    if ((a instanceof Map && (b instanceof Map || !b)) || (b instanceof Map && !a)) {
      const [from, to] = [a ?? new Map(), b ?? new Map()] as Map<unknown, unknown>[];
      for (const key of new Set([...from.keys(), ...to.keys()]))
        step(`[${JSON.stringify(key)}]`, from.get(key), to.get(key));
    } else if (isRecord(a) && isRecord(b) && a.type === b.type) {
      for (const key in a) if (a[key] !== b[key]) step(`.${key}`, a[key], b[key]);
      for (const key in b) if (!Object.hasOwn(a, key)) step(`.${key}`, undefined, b[key]);
    } else if (Array.isArray(a) && Array.isArray(b) && a.length === b.length && !(isFlat(a) && isFlat(b))) {
      for (let i = 0; i < a.length; i++) step(`[${i}]`, a[i], b[i]);
    } else if (!(isFlat(a) && isFlat(b) && sameList(a, b, slack))) {
      changes.push(fieldChange(steps.join("").replace(/^\./, ""), a, b));
    }
  };
  visit(first, second);
  return changes;
}
