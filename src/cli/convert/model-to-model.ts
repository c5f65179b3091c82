import type { MeshingOptions } from "../../meshing/meshing-options";
import { storeRenderMeshes } from "../../meshing/store-render-meshes";
import type { ONX_Model } from "../../model/model";
import { counted } from "../../point-clouds/result";
import { MESHING_FLAGS, meshingOptions } from "../meshing-flags";
import { editModel, SAVE_FLAGS } from "../model-files";
import { UsageError } from "../syntax";
import type { Terminal } from "../terminal";
import type { Conversion } from "./conversion";

function addMeshes(model: ONX_Model, options: MeshingOptions, terminal: Terminal): void {
  const { meshedIds, skippedIds, failures } = storeRenderMeshes(model, { ...options, ...terminal.progress("Meshing") });
  const named = (id: string): string => model.objects.byId(id)?.describe() ?? id;
  for (const { objectId, faceIndex, message } of failures) {
    terminal.say(`not meshed: ${named(objectId)}, face ${faceIndex}: ${message}`);
  }
  for (const id of skippedIds) terminal.say(`not meshed: ${named(id)}: A bare surface cannot hold a render mesh.`);
  terminal.say(`Meshed ${counted(meshedIds.length, "object")}.`);
}

export const modelToModel: Conversion = {
  from: ["3dm"],
  to: ["3dm"],
  flags: {
    ...SAVE_FLAGS,
    mesh: { help: "store render meshes in a .3dm OUT, for the breps and extrusions that lack them" },
    ...MESHING_FLAGS,
  },
  examples: ["3dm convert house.3dm house-for-7.3dm --rhino 7", "3dm convert house.3dm house-meshed.3dm --mesh"],
  run(input, output, args, terminal) {
    const options = meshingOptions(args);
    const meshes = args.has("mesh") || args.has("remesh");
    const stray = args.given.find((flag) => Object.hasOwn(MESHING_FLAGS, flag));
    if (stray && !meshes) throw new UsageError(`--${stray} needs --mesh or --remesh.`);
    return editModel(args, terminal, (model) => meshes && addMeshes(model, options, terminal), [
      input.path,
      output.path,
    ]);
  },
};
