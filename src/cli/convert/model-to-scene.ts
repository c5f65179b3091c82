import { writeObjChunks } from "../../display/formats/obj";
import { writeStlChunks } from "../../display/formats/stl";
import type { DisplayOptions } from "../../display/scene/display-options";
import type { ONX_Model } from "../../model/model";
import type { FileContents } from "../../node/write-by-rename";
import { writeByRename } from "../../node/write-by-rename";
import { MESHING_FLAGS, meshingOptions } from "../meshing-flags";
import { openModel } from "../model-files";
import { SELECTION_FLAGS, selectedObjects } from "../selection";
import type { Conversion } from "./conversion";

const WRITERS: Record<string, (model: ONX_Model, options: DisplayOptions) => FileContents | Promise<FileContents>> = {
  // Loaded on demand, so that no other command waits for glTF-Transform.
  glb: async (model, options) => (await import("../../display/gltf/index")).writeGlb(model, options),
  obj: writeObjChunks,
  stl: writeStlChunks,
};

export const modelToScene: Conversion = {
  from: ["3dm"],
  to: Object.keys(WRITERS),
  flags: { ...MESHING_FLAGS, ...SELECTION_FLAGS },
  examples: ["3dm convert house.3dm house.glb", "3dm convert parts.3dm bracket.stl --name Bracket --remesh"],
  async run(input, output, args, terminal) {
    const meshing = meshingOptions(args);
    const model = await openModel(input.path, terminal);
    const contents = await WRITERS[output.format](model, {
      ...meshing,
      ...terminal.progress("Meshing"),
      objects: selectedObjects(model, args),
      onWarning: (warning) => terminal.warn(warning),
    });
    await writeByRename(output.path, contents);
  },
};
