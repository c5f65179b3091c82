import { traitsOf } from "../../archive/traits";
import type { ON_Centermark, ON_DimAngular, ON_DimLinear, ON_DimOrdinate, ON_DimRadial } from "./dimensions";
import type { ON_Leader, ON_Text } from "./text";

/** A text, leader or dimension. A `switch` on `type` narrows it. */
export type ON_Annotation =
  ON_Text | ON_Leader | ON_DimLinear | ON_DimAngular | ON_DimRadial | ON_DimOrdinate | ON_Centermark;

/** True for a text, leader or dimension. Text dots and hatches are not annotations. */
export function isAnnotation(value: unknown): value is ON_Annotation {
  return traitsOf(value).family === "annotation";
}
