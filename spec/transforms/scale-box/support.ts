import { ON_LineCurve, ONX_Model, ScaleBox } from "../../../src/index";

export const ALL_KINDS = ["end", "middle", "center", "vertex", "quadrant", "intersection", "near"];

export const line = (from, to) => ON_LineCurve.fromPoints(from, to);

/** A box around a line that is out of the way, in a model with these other objects. */
export function boxAmong(...others) {
  const model = new ONX_Model();
  const own = model.objects.add(line([-100, 0, 0], [-99, 0, 0]));
  for (const geometry of others) model.objects.add(geometry);
  return new ScaleBox(model, own);
}
