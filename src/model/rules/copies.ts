import { ATTACHMENTS, ON_Object, peekUserData } from "../../archive/object";
import { Payload } from "../../archive/payload";
import { Stored } from "../../archive/stored";
import { breachesOf, mend } from "./reading-rules";

/** Takes the user data that asks not to be copied off a copy, and off the curves, faces and so on inside it. */
export function dropUncopiedData(value: unknown): void {
  if (typeof value !== "object" || !value || ArrayBuffer.isView(value)) return;
  if (value instanceof Stored || value instanceof Payload || ("source" in value && "setup" in value)) return;
  if (value instanceof ON_Object && value[ATTACHMENTS] && peekUserData(value).some(({ copyCount }) => copyCount === 0))
    value.userData = value.userData.filter(({ copyCount }) => copyCount !== 0);
  for (const inner of Array.isArray(value) ? value : Object.values(value)) dropUncopiedData(inner);
}

/** Readies a copy that the library made. Nobody chose its values, so what openNURBS would not keep is repaired. */
export function asNewCopy<T extends ON_Object>(copy: T): T {
  dropUncopiedData(copy);
  mend(breachesOf(copy));
  return copy;
}
