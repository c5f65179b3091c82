import { BLACK, type ON_Color, sameColor, UNSET_COLOR, WHITE } from "../../math/color";

/** Red, green and blue in linear light, from 0 to 1. */
export type LinearColor = [r: number, g: number, b: number];

export const unit = (value: number): number => Math.min(1, Math.max(0, value)) || 0;

export function srgbToLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function linearToSrgb(value: number): number {
  return value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055;
}

export function linear({ r, g, b }: ON_Color, full = 255): LinearColor {
  return [r, g, b].map((value) => unit(srgbToLinear(value / full))) as LinearColor;
}

export function fromLinear(color: LinearColor): ON_Color {
  const [r, g, b] = color.map((value) => Math.round(255 * linearToSrgb(value)));
  return { r, g, b };
}

export function hexColor({ r, g, b }: ON_Color): string {
  return `#${(0x1000000 | ((r & 255) << 16) | ((g & 255) << 8) | (b & 255)).toString(16).slice(1)}`;
}

export function colorIfSet(color: ON_Color | undefined): ON_Color | undefined {
  return color && !sameColor(color, UNSET_COLOR) ? color : undefined;
}

/** Black or white, whichever stands out on a colour. */
export function contrastTo({ r, g, b }: ON_Color): ON_Color {
  return 0.299 * r + 0.587 * g + 0.114 * b > 128 ? BLACK : WHITE;
}
