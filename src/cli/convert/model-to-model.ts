import { editModel, SAVE_FLAGS } from "../model-files";
import type { Conversion } from "./conversion";

export const modelToModel: Conversion = {
  from: ["3dm"],
  to: ["3dm"],
  flags: SAVE_FLAGS,
  examples: ["3dm convert house.3dm house-for-7.3dm --rhino 7"],
  run: (input, output, args, terminal) => editModel(input.path, output.path, args, terminal, () => {}),
};
