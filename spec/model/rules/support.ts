import * as on from "opennurbs-ts";
import { vi } from "vitest";
import * as settle from "../../../src/model/rules/settle";

export const point = () => new on.ON_Point({ location: [1, 2, 3] });
export const codesOf = (bytes) => on.verify3dm(bytes).warnings.map(({ code }) => code);

/** A file as a writer without our checks makes it. `fill` builds the model, and may return what breaks the rules. */
export function fileWith(fill) {
  const model = new on.ONX_Model();
  fill(model)?.();
  return writtenUnchecked(model);
}

/** The bytes of a model, with the names and values that saving would tidy or refuse. */
export function writtenUnchecked(model) {
  const spies = ["settleComponentEdits", "settleObjectEdits"].map((name) => vi.spyOn(settle, name).mockReturnValue());
  try {
    return on.write3dm(model);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
