import { BoxBuilder } from "../math/bounding-box";
import { ON_Xform } from "../math/xform";

/** A loop that slips between two of these lines is under 1/256 of the curve's size across. */
const SCAN_LINES = 256;
/** An angle that no side of a drawing is likely to have. */
const SLANT = 0.4321;

/**
 * True if a closed polygon in the XY plane winds round some area twice, or round some each way, so that what it encloses
 * is a matter of opinion. Touching does not count, nor does a strip along its sides that is `slack` wide.
 */
export function crossesItself(points: Float64Array, slack: number): boolean {
  const turned = ON_Xform.rotation(SLANT, [0, 0, 1]).applyToPoints(points.slice());
  const { min, max } = new BoxBuilder().addPoints(turned);
  const spacing = (max[1] - min[1]) / SCAN_LINES;
  const lines = Array.from({ length: SCAN_LINES }, (): [x: number, direction: number][] => []);
  let perimeter = 0;
  for (let at = 0; at < turned.length; at += 3) {
    const next = (at + 3) % turned.length;
    const [from, to] = [at, next].map((i) => (turned[i + 1] - min[1]) / spacing - 0.5);
    perimeter += Math.hypot(turned[next] - turned[at], turned[next + 1] - turned[at + 1]);
    for (let line = Math.ceil(Math.min(from, to)); line < Math.max(from, to); line++) {
      const x = turned[at] + ((line - from) / (to - from)) * (turned[next] - turned[at]);
      lines[line].push([x, Math.sign(to - from)]);
    }
  }
  let [clockwise, anticlockwise, repeated] = [0, 0, 0];
  for (const line of lines) {
    line.sort((a, b) => a[0] - b[0]);
    for (let i = 1, winding = 0; i < line.length; i++) {
      winding += line[i - 1][1];
      const area = (line[i][0] - line[i - 1][0]) * spacing;
      if (winding === 1) clockwise += area;
      else if (winding === -1) anticlockwise += area;
      else if (winding !== 0) repeated += area;
    }
  }
  return repeated + Math.min(clockwise, anticlockwise) > slack * perimeter;
}
