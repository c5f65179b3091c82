import type { ON_4fColor } from "../../model/tables/physically-based";
import { linearToSrgb, unit } from "./colors";

/** A material's colour as Rhino holds it, from linear light. */
export function floatColorOf(linear: readonly number[]): ON_4fColor {
  const [r, g, b] = linear.map((value) => (value >= 1 ? 1 : linearToSrgb(unit(value))));
  return { r, g, b, a: 1 };
}

/** Vertex colours as a mesh holds them, from three or four numbers of linear light for each. */
export function vertexColorsOf(linear: ArrayLike<number>, width: number): Uint8Array {
  const colors = new Uint8Array(4 * Math.floor(linear.length / width));
  for (let i = 0; 4 * i < colors.length; i++) {
    for (let k = 0; k < 3; k++) colors[4 * i + k] = Math.round(255 * linearToSrgb(unit(linear[width * i + k])));
    colors[4 * i + 3] = width > 3 ? Math.round(255 * unit(linear[width * i + 3])) : 255;
  }
  return colors;
}
