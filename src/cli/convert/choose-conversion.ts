import { extname } from "node:path";
import type { Arguments } from "../arguments";
import { STANDARD } from "../streams";
import { type Flags, UsageError } from "../syntax";
import { type Conversion, type NamedFile, refuseStrayFlags } from "./conversion";
import { meshToModel, plyToMesh } from "./mesh-to-model";
import { modelToModel } from "./model-to-model";
import { modelToPng, modelToSvg } from "./model-to-picture";
import { modelToScene, modelToStl } from "./model-to-scene";
import { pointConversions } from "./point-clouds";

/** The first that fits both formats is used. */
export const CONVERSIONS: readonly Conversion[] = [
  modelToModel,
  modelToScene,
  modelToStl,
  modelToSvg,
  modelToPng,
  meshToModel,
  plyToMesh,
  ...pointConversions,
];

/** The flags of every conversion. */
export const CONVERSION_FLAGS: Flags = Object.assign({}, ...CONVERSIONS.map(({ flags }) => flags));

export const listed = (formats: readonly string[]): string =>
  [...new Set(formats)].map((format) => `.${format}`).join(", ");

/** Rhino's backups are 3dm files under another name. */
const formatOf = (extension: string): string => (extension === "3dmbak" ? "3dm" : extension);

export const isFormat = (extension: string, end: "from" | "to"): boolean =>
  CONVERSIONS.some((conversion) => conversion[end].includes(formatOf(extension)));

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** The extension that `--from` or `--to` gives. */
export function formatFlag(args: Arguments, end: "from" | "to"): string | undefined {
  const extension = args.text(end)?.replace(/^\./, "").toLowerCase();
  if (extension === undefined || isFormat(extension, end)) return extension;
  const known = listed(CONVERSIONS.flatMap((conversion) => conversion[end]));
  throw new UsageError(`--${end} must be one of ${known}, not "${args.text(end)}".`);
}

/** A file with its format: that of the flag, or else of its extension. Standard input and output default to 3dm. */
export function namedFile(path: string, args: Arguments, end: "from" | "to"): NamedFile {
  return { path, format: formatOf(formatFlag(args, end) ?? (path === STANDARD ? "3dm" : extensionOf(path))) };
}

/** The conversion between two files. It refuses flags that would do nothing. */
export function chooseConversion(input: NamedFile, output: NamedFile, args: Arguments): Conversion {
  const readers = CONVERSIONS.filter(
    ({ from, chosenBy }) => from.includes(input.format) && (!chosenBy || args.has(chosenBy)),
  );
  if (readers.length === 0) {
    const known = listed(CONVERSIONS.flatMap(({ from }) => from));
    throw new UsageError(`Cannot tell how to read "${input.path}". IN may end in ${known}, or --from names one.`);
  }
  const conversion = readers.find(({ to }) => to.includes(output.format));
  if (!conversion) {
    const known = listed(readers.flatMap(({ to }) => to));
    throw new UsageError(
      `Cannot write "${output.path}" from .${input.format}. OUT may end in ${known}, or --to names one.`,
    );
  }
  refuseStrayFlags(args, conversion.flags, input, output);
  return conversion;
}
