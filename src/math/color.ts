/**
 * A colour with channels from 0 to 255. `a` is opacity, as on the web: 255, or absent, is opaque.
 * Files store its complement, transparency.
 */
export interface ON_Color {
  /** Red. */
  readonly r: number;
  /** Green. */
  readonly g: number;
  /** Blue. */
  readonly b: number;
  /** Opacity. */
  readonly a?: number;
}

/** Makes a colour with every channel present, as reading does. */
export function rgba(r: number, g: number, b: number, a = 255): ON_Color {
  return { r, g, b, a };
}

/**
 * Fields that start as `null` keep their layout in V8 when some colour holds fractions. Otherwise a frozen colour is left
 * with an outdated one, and no constructor that names it is ever optimised.
 */
function frozenColor(r: number, g: number, b: number, a: number): ON_Color {
  const blank: object = { r: null, g: null, b: null, a: null };
  return Object.freeze(Object.assign(blank, { r, g, b, a }));
}

/** The colour that openNURBS stores for "not set". */
export const UNSET_COLOR: ON_Color = /* @__PURE__ */ frozenColor(255, 255, 255, 0);

export const BLACK: ON_Color = /* @__PURE__ */ frozenColor(0, 0, 0, 255);
export const WHITE: ON_Color = /* @__PURE__ */ frozenColor(255, 255, 255, 255);

export function sameColor(first: ON_Color, second: ON_Color): boolean {
  return first.r === second.r && first.g === second.g && first.b === second.b && (first.a ?? 255) === (second.a ?? 255);
}

/** Turns the fourth byte of each colour from transparency into opacity, or back, in place. */
export function invertAlpha<T extends Uint8Array>(colors: T): T {
  for (let i = 3; i < colors.length; i += 4) colors[i] ^= 255;
  return colors;
}
