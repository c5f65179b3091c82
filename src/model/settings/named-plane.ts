import { checkClass, checkString } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkPlane } from "../../math/arguments";
import { ON_Plane } from "../../math/plane";
import { checkModel } from "../arguments";
import type { ONX_Model } from "../model";

/** The plane of a named construction plane. Case matters only between names that differ in nothing else. */
export function findNamedPlane(model: ONX_Model, wanted: string): ON_Plane | undefined {
  const planes = model.settings.namedConstructionPlanes;
  const exact = planes.find(({ name }) => name === wanted);
  return (exact ?? planes.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()))?.plane;
}

/** Says that a name is missing, and which ones there are. */
export function missingPlaneMessage(model: ONX_Model, wanted: string): string {
  const names = model.settings.namedConstructionPlanes.map(({ name }) => `"${name}"`).join(", ");
  return `The model has no construction plane named "${wanted}". It has ${names || "none"}.`;
}

/**
 * The model's construction plane of this name, in any letter case. Throws `not-found` if there is none. Functions that
 * take a model take the name itself, so this is for the others, such as `ON_Xform.mirror` and `brepFromBox`.
 */
export function namedPlane(model: ONX_Model, name: string): ON_Plane {
  checkModel(model);
  checkString(name, "name");
  const plane = findNamedPlane(model, name);
  if (plane) return plane;
  throw new OpenNurbsError("not-found", missingPlaneMessage(model, name));
}

/** Looks up the name of a plane, and leaves anything else as it is. */
export function resolvePlane<T>(model: ONX_Model | undefined, given: T | string): T | ON_Plane {
  if (typeof given !== "string") return given;
  if (model) return namedPlane(model, given);
  throw new OpenNurbsError("invalid-argument", `The plane "${given}" is a name, which needs the option model.`);
}

/** For a name, or a plane as a file may hold it. */
export function checkAnyPlaneOrName(value: unknown, what: string): void {
  if (typeof value !== "string") checkClass(value, what, ON_Plane, "an ON_Plane or the name of a construction plane");
}

/** For a name, or a plane whose axes are unit vectors at right angles. */
export function checkPlaneOrName(value: unknown, what: string): void {
  checkAnyPlaneOrName(value, what);
  if (typeof value !== "string") checkPlane(value, what);
}
