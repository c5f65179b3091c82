import { extname } from "node:path";
import type { Command } from "../command";
import type { Conversion, NamedFile } from "../convert/conversion";
import { meshToModel, plyToMesh } from "../convert/mesh-to-model";
import { modelToModel } from "../convert/model-to-model";
import { modelToPng, modelToSvg } from "../convert/model-to-picture";
import { modelToScene, modelToStl } from "../convert/model-to-scene";
import { pointConversions } from "../convert/point-clouds";
import { UsageError } from "../syntax";

/** The first that fits both extensions is used. */
const conversions: readonly Conversion[] = [
  modelToModel,
  modelToScene,
  modelToStl,
  modelToSvg,
  modelToPng,
  meshToModel,
  plyToMesh,
  ...pointConversions,
];

function namedFile(path: string): NamedFile {
  // Rhino's backups are 3dm files under another name.
  const format = extname(path).slice(1).toLowerCase();
  return { path, format: format === "3dmbak" ? "3dm" : format };
}

const listed = (formats: readonly string[]): string => [...new Set(formats)].map((format) => `.${format}`).join(", ");

export const convert: Command = {
  name: "convert",
  summary: "Convert a file to another format or Rhino version, chosen by extension.",
  operands: ["IN", "OUT"],
  flags: Object.assign({}, ...conversions.map(({ flags }) => flags)),
  notes: [
    "Formats:",
    ...conversions.map(
      ({ from, to, chosenBy }) => `  ${listed(from)} to ${listed(to)}${chosenBy ? `, with --${chosenBy}` : ""}`,
    ),
  ].join("\n"),
  examples: conversions.flatMap(({ examples }) => examples),
  async run(args, terminal) {
    const [input, output] = args.operands.map(namedFile);
    const readers = conversions.filter(
      ({ from, chosenBy }) => from.includes(input.format) && (!chosenBy || args.has(chosenBy)),
    );
    if (readers.length === 0)
      throw new UsageError(
        `Cannot tell how to read "${input.path}". IN may end in ${listed(conversions.flatMap(({ from }) => from))}.`,
      );
    const conversion = readers.find(({ to }) => to.includes(output.format));
    if (!conversion)
      throw new UsageError(
        `Cannot write "${output.path}" from .${input.format}. OUT may end in ${listed(readers.flatMap(({ to }) => to))}.`,
      );
    const stray = args.given.find((flag) => !Object.hasOwn(conversion.flags, flag));
    if (stray) throw new UsageError(`--${stray} does not apply when converting .${input.format} to .${output.format}.`);
    await conversion.run(input, output, args, terminal);
  },
};
