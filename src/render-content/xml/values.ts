import { deepEqual } from "../../archive/structural";
import { isUuid, NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import type { ON_4fColor } from "../../model/tables/physically-based";
import { checkXmlText, type XmlElement } from "./element";

/** The value of a parameter. Vectors and matrices are arrays; ids, times and buffers are strings. */
export type RenderValue = boolean | number | string | readonly number[] | ON_4fColor;

const SIZES: Readonly<Record<string, number>> = { vector2d: 2, vector3d: 3, vector: 3, point4d: 4, matrix: 16 };
const INTEGERS = ["int", "short", "char", "long"];
const REALS = ["double", "float", "real"];
const COLORS = ["color", "point"];

function numberOf(text = ""): number {
  const number = /^\s*t(rue)?\s*$/i.test(text) ? 1 : Number.parseFloat(text);
  return Number.isFinite(number) ? number + 0 : 0;
}

export function uuidOf(text = ""): ON_UUID {
  const id = text.replace(/[\s{}]/g, "").toLowerCase();
  return isUuid(id) ? id : NIL_UUID;
}

/** Reads text as a type. Like openNURBS, it takes what is no number as zero. */
export function parseValue(type: string, text: string): RenderValue {
  if (type === "bool") return numberOf(text) !== 0;
  if (type === "uuid") return uuidOf(text);
  if (INTEGERS.includes(type)) return Math.trunc(numberOf(text));
  if (REALS.includes(type)) return type === "float" ? Math.fround(numberOf(text)) : numberOf(text);
  if (COLORS.includes(type)) {
    const [r = 0, g = 0, b = 0, a = 1] = text.split(",", 4).map((part) => Math.fround(numberOf(part)));
    return Object.freeze({ r, g, b, a });
  }
  if (!Object.hasOwn(SIZES, type)) return text;
  const parts = text.split(",", SIZES[type]);
  return Object.freeze(Array.from({ length: SIZES[type] }, (_, i) => numberOf(parts[i])));
}

/** The text for a value. Throws if it is not of the type. */
export function formatValue(type: string, value: unknown, what: string): string {
  const checked = (fits: boolean, wanted: string, text: () => string): string => {
    if (fits) return text();
    throw new OpenNurbsError("invalid-argument", `${what} must be ${wanted}.`);
  };
  const plain = (): string => String(value);
  if (type === "bool") return checked(typeof value === "boolean", "true or false", plain);
  if (type === "uuid") return checked(typeof value === "string" && isUuid(value), "an id", () => plain().toUpperCase());
  if (INTEGERS.includes(type)) {
    return checked(Number.isInteger(value) && value === ((value as number) | 0), "a 32-bit integer", plain);
  }
  if (REALS.includes(type)) return checked(Number.isFinite(value), "a finite number", plain);
  if (COLORS.includes(type)) {
    const { r, g, b, a = 1 } = (value ?? {}) as ON_4fColor;
    return checked([r, g, b, a].every(Number.isFinite), "a colour with r, g and b", () => [r, g, b, a].join());
  }
  if (Object.hasOwn(SIZES, type)) {
    const fits = Array.isArray(value) && value.length === SIZES[type] && [...value].every(Number.isFinite);
    return checked(fits, `${SIZES[type]} finite numbers`, plain);
  }
  checkXmlText(value, what);
  return value;
}

/** The type that a new parameter gets. */
export function typeFor(value: RenderValue): string {
  if (Array.isArray(value)) return Object.keys(SIZES).find((type) => SIZES[type] === value.length) ?? "vector3d";
  if (typeof value === "object") return "color";
  return typeof value === "boolean" ? "bool" : typeof value === "number" ? "double" : "string";
}

export function typeOf(element: XmlElement): string {
  return element.attributes.get("type")?.toLowerCase() ?? "";
}

export function readValue(element: XmlElement): RenderValue {
  return parseValue(typeOf(element), element.text);
}

/** Stores text that `formatValue` made, unless the element says the same already. */
export function storeText(element: XmlElement, type: string, text: string): void {
  if (element.text !== "" && deepEqual(parseValue(type, element.text), parseValue(type, text)) && typeOf(element))
    return;
  element.text = text;
  if (typeOf(element) !== type) element.setAttribute("type", type);
}
