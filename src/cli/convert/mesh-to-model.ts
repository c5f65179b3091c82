import { readFile } from "node:fs/promises";
import { parse } from "node:path";
import { isOpenNurbsError } from "../../errors";
import { readObj } from "../../mesh-formats/obj/read-obj";
import { readPlyMesh } from "../../mesh-formats/ply/read-ply-mesh";
import type { MeshImportResult, MeshReadOptions } from "../../mesh-formats/reading";
import { readStl } from "../../mesh-formats/stl/read-stl";
import { filesBeside } from "../../node/files-beside";
import { ioError } from "../../node/io-error";
import { counted } from "../../point-clouds/result";
import { SAVE_FLAGS, saveModel, saveOptions } from "../model-files";
import { inFile, inputBytes, outputName, STANDARD } from "../streams";
import type { Terminal } from "../terminal";
import { unitFlag } from "../units";
import type { Conversion, NamedFile } from "./conversion";
import { UNITS_FLAG } from "./point-flags";

async function readMeshFile(
  { path, format }: NamedFile,
  options: MeshReadOptions,
  terminal: Terminal,
): Promise<MeshImportResult> {
  const read = { obj: readObj, stl: readStl, ply: readPlyMesh }[format];
  const bytes = await (path === STANDARD
    ? inputBytes(terminal)
    : readFile(path).catch((error) => Promise.reject(ioError(error, "read", path))));
  try {
    return await (read ?? (await import("../../display/gltf/read-gltf")).readGltf)(bytes, options);
  } catch (error) {
    throw isOpenNurbsError(error) ? inFile(path, error) : error;
  }
}

export const meshToModel: Conversion = {
  from: ["obj", "stl", "gltf", "glb"],
  to: ["3dm"],
  flags: {
    units: UNITS_FLAG,
    up: {
      value: "AXIS",
      help: "y or z: what points up in a mesh file IN (default: y for glTF, what an OBJ states, else z)",
    },
    ...SAVE_FLAGS,
  },
  examples: ["3dm convert chair.obj chair.3dm --units cm --up y"],
  async run(input, output, args, terminal) {
    const saving = saveOptions(args, terminal);
    const { model, warnings } = await readMeshFile(
      input,
      {
        unit: unitFlag(args, "units"),
        up: args.choice("up", ["y", "z"] as const),
        // Standard input has no name, and no folder to look in.
        ...(input.path !== STANDARD && { name: parse(input.path).name, readFile: filesBeside(input.path) }),
        ...terminal.progress("Reading"),
      },
      terminal,
    );
    for (const warning of warnings) {
      if (warning.code === "no-unit") terminal.say(`${warning.message} --units names another unit.`);
      else terminal.warn(warning);
    }
    await saveModel(output.path, model, saving, terminal);
    terminal.say(`Wrote ${counted(model.objects.size, "object")} to ${outputName(output.path)}.`);
  },
};

export const plyToMesh: Conversion = {
  ...meshToModel,
  from: ["ply"],
  chosenBy: "mesh",
  flags: {
    ...meshToModel.flags,
    mesh: { help: "read the faces of a .ply IN; from a .3dm IN, store the render meshes that it lacks" },
  },
  examples: ["3dm convert statue.ply statue.3dm --mesh"],
};
