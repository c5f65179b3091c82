import { ON_DimLinear, ON_Text, ONX_Model } from "opennurbs-ts";
import { loadFonts } from "opennurbs-ts/fonts";
import { flattenPath } from "../../src/typesetting/path";
import { Typesetter } from "../../src/typesetting/typesetter";

export const fonts = await loadFonts();

export const text = (richText, overrides = {}, fields = {}) => new ON_Text({ richText, overrides, ...fields });

/** A dimension along x, whose line lies at y = 3. */
export const linear = (length, overrides = {}, fields = {}) =>
  new ON_DimLinear({ endPoint: [length, 0], linePoint: [0, 3], overrides, ...fields });

export const layOut = (subject, placement = {}, model = new ONX_Model()) =>
  new Typesetter(model, { fonts }).layOut(subject, placement);

/** Numbers to three places, however deep in arrays, and without negative zeros. */
export const rounded = (value) => (Array.isArray(value) ? value.map(rounded) : Math.round(value * 1000) / 1000 + 0);

/** The corners of each path, as `x y x y …`. */
export const cornersOf = (paths) => paths.map((path) => rounded(flattenPath(path, 1e9).flat()));

/** Where a point of the text's own plane lies in the world's XY plane. */
export const inWorld = ({ text }, x, y) => rounded(text.plane.pointAt(x, y).slice(0, 2));

/** The width of digits in Arial, whose capitals are 1466 units high. */
export const DIGIT = 1139 / 1466;
