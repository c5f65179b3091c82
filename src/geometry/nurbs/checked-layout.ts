import type { Archive } from "../../archive/archive";
import type { ON_Object } from "../../archive/object";

/**
 * Wraps a layout so that writing refuses a shape that `faultOf` finds fault with. Real files hold such shapes, and
 * must stay convertible, so the fault that one was read with is let through.
 */
export function checkedLayout<T extends ON_Object>(
  faultOf: (value: T) => string | false | undefined,
  layout: (archive: Archive, value: T) => void,
): (archive: Archive, value: T) => void {
  return (archive, value: T & { faultWhenRead?: string }) => {
    if (archive.reading) layout(archive, value);
    const fault = faultOf(value);
    if (archive.reading) {
      if (fault) value.faultWhenRead = fault;
      return;
    }
    if (fault && fault !== value.faultWhenRead) archive.fail(`An ${value.type} ${fault}.`);
    layout(archive, value);
  };
}
