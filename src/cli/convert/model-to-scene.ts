import { basename, dirname, join } from "node:path";
import { writeObjChunks, writeObjFiles } from "../../display/formats/obj";
import { writeStlChunks } from "../../display/formats/stl";
import { DISPLAY_MODES, type DisplayOptions } from "../../display/scene/display-options";
import type { ONX_Model } from "../../model/model";
import { writeByRename } from "../../node/write-by-rename";
import type { Arguments } from "../arguments";
import { fontsFor } from "../fonts-for";
import { MESHING_FLAGS, meshingOptions } from "../meshing-flags";
import { openModel } from "../model-files";
import { SELECTION_FLAGS, selectedObjects } from "../selection";
import { STANDARD, writeOutput } from "../streams";
import type { Flags } from "../syntax";
import type { Terminal } from "../terminal";
import { withGroupedWarnings } from "../warning-groups";
import type { Conversion, NamedFile } from "./conversion";

/** The flags of everything that is made from the scene. */
export const SCENE_FLAGS: Flags = {
  ...MESHING_FLAGS,
  ...SELECTION_FLAGS,
  view: { value: "NAME", help: "a named or open view, with its clipping planes and layer settings" },
};

export const MODE_FLAG: Flags = {
  mode: { value: "MODE", help: "draw surfaces as wireframe, shaded or rendered, and curves with their linetypes" },
};

/** Opens a model, and lets `write` export it with the options that {@link SCENE_FLAGS} and {@link MODE_FLAG} give. */
export async function exportScene(
  input: NamedFile,
  args: Arguments,
  terminal: Terminal,
  write: (model: ONX_Model, options: DisplayOptions) => Promise<void>,
): Promise<void> {
  const flags = { ...meshingOptions(args), view: args.text("view"), mode: args.choice("mode", DISPLAY_MODES) };
  const model = await openModel(input.path, terminal);
  const options = { ...flags, ...terminal.progress("Meshing"), objects: selectedObjects(model, args) };
  await withGroupedWarnings(terminal, (onWarning) => write(model, { ...options, onWarning }));
}

type Writer = (path: string, model: ONX_Model, options: DisplayOptions, terminal: Terminal) => Promise<void>;

const WRITERS: Record<string, Writer> = {
  async glb(path, model, options, terminal) {
    // Loaded on demand, so that no other command waits for glTF-Transform.
    const { writeGlb } = await import("../../display/gltf/index");
    await writeOutput(path, await writeGlb(model, { ...options, fonts: await fontsFor(model) }), terminal);
  },
  async obj(path, model, options, terminal) {
    const all = { ...options, fonts: await fontsFor(model) };
    if (path === STANDARD) {
      terminal.warn({ code: "left-out", message: "Left out: the materials, which OBJ keeps in files of their own." });
      return writeOutput(path, writeObjChunks(model, all), terminal);
    }
    for (const { name, chunks } of writeObjFiles(model, basename(path), all)) {
      await writeByRename(join(dirname(path), name), chunks);
    }
  },
};

export const modelToScene: Conversion = {
  from: ["3dm"],
  to: Object.keys(WRITERS),
  flags: { ...SCENE_FLAGS, ...MODE_FLAG },
  examples: ["3dm convert house.3dm house.glb"],
  run: (input, { path, format }, args, terminal) =>
    exportScene(input, args, terminal, (model, options) => WRITERS[format](path, model, options, terminal)),
};

export const modelToStl: Conversion = {
  from: ["3dm"],
  to: ["stl"],
  flags: SCENE_FLAGS,
  examples: ["3dm convert parts.3dm bracket.stl --name Bracket --remesh"],
  run: (input, { path }, args, terminal) =>
    exportScene(input, args, terminal, (model, options) => writeOutput(path, writeStlChunks(model, options), terminal)),
};
