import { OpenNurbsError } from "../errors";
import { ON_Plane } from "../math/plane";
import { type ON_3dPoint, pointAtIndex } from "../math/vector";
import type { ONX_Model } from "../model/model";
import { findNamedPlane, missingPlaneMessage } from "../model/settings/named-plane";
import { type Arguments, parseNumber } from "./arguments";
import { type Flag, UsageError } from "./syntax";

const FORMS = "xy, yz, zx, a named construction plane, ORIGIN, ORIGIN:NORMAL or ORIGIN:XAXIS:YAXIS (each X,Y,Z)";
const NUMBERS_ONLY = /^[\d\s.e+-]*([,:;][\d\s.e+-]*)+$/i;

/** The flag that gives a plane. List it as `{ plane: PLANE_FLAG }`. */
export const PLANE_FLAG: Flag = { value: "PLANE", help: `the plane to work in: ${FORMS}` };

/** The plane that a flag gives, or undefined if the flag is absent. A model's own names come before any other form. */
export function planeFromFlag(model: ONX_Model, args: Arguments, flag = "plane"): ON_Plane | undefined {
  const text = args.text(flag);
  if (text === undefined) return undefined;
  const wanted = text.toLowerCase();
  const named = findNamedPlane(model, text);
  if (named) return named;
  if (wanted === "xy") return ON_Plane.worldXY;
  if (wanted === "yz") return ON_Plane.worldYZ;
  if (wanted === "zx") return ON_Plane.worldZX;
  if (NUMBERS_ONLY.test(text)) return planeFromNumbers(text, `--${flag}`);
  throw new OpenNurbsError("not-found", `${missingPlaneMessage(model, text)} --${flag} takes ${FORMS}.`);
}

function planeFromNumbers(text: string, role: string): ON_Plane {
  const numbers = text.split(/[,:;]/).map((part) => parseNumber(part, role));
  const [origin, first, second] = [0, 1, 2].map((i): ON_3dPoint => pointAtIndex(numbers, i));
  try {
    if (numbers.length === 3) return ON_Plane.worldXY.withOrigin(origin);
    if (numbers.length === 6) return ON_Plane.fromNormal(origin, first);
    if (numbers.length === 9) return ON_Plane.fromFrame(origin, first, second);
  } catch (error) {
    throw error instanceof OpenNurbsError ? new UsageError(`${role}: ${error.message}`) : error;
  }
  throw new UsageError(`${role} needs 3, 6 or 9 numbers, not ${numbers.length}. It takes ${FORMS}.`);
}
