import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import type { ON_Xform } from "../../math/xform";

/** Returns a copy of an instance that is placed as before and then transformed. */
export function transformInstanceRef(instance: ON_InstanceRef, xform: ON_Xform): ON_InstanceRef {
  const result = instance.clone();
  result.xform = xform.multiply(instance.xform);
  return result;
}
