import { ATTACHMENTS, type ON_Object } from "../archive/object";
import type { ON_Xform } from "../math/xform";

/** Records a transformation, in place, in all the user data of an object. The data itself stays as it is. */
export function transformUserData(object: ON_Object, xform: ON_Xform): void {
  const attachments = object[ATTACHMENTS]?.value;
  if (!attachments) return;
  // User strings are stored as user data, and openNURBS makes no exception for them.
  for (const item of [...attachments.userData, attachments.stringsOrigin]) {
    if (item) item.xform = xform.multiply(item.xform);
  }
}
