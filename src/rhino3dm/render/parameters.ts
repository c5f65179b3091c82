// rhino3dm passes the renderer's parameters as text, and the library as values of their type.
import type { RenderValue } from "../../index";
import { toNumber, toText } from "../core/values";

export function parameterText(value: RenderValue | undefined): string {
  if (typeof value !== "object") return String(value ?? "");
  return String("r" in value ? [value.r, value.g, value.b, value.a ?? 1] : value);
}

/** The value that some text stands for, in the type of the one that it replaces. */
export function parameterLike(old: RenderValue | undefined, given: string): RenderValue {
  const text = toText(given);
  if (typeof old === "boolean") return /^(t|true|1)$/i.test(text);
  if (typeof old === "number") return toNumber(text);
  if (typeof old !== "object") return text;
  const numbers = text.split(",").map(toNumber);
  return "r" in old ? { r: numbers[0], g: numbers[1], b: numbers[2], a: numbers[3] ?? 1 } : numbers;
}
