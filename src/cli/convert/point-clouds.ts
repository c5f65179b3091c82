import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import { SCAN_FORMATS } from "../../node/scan-files";
import { writeLasChunks } from "../../point-clouds/las/write-las";
import { modelFromScans } from "../../point-clouds/model-from-scans";
import { writePlyChunks } from "../../point-clouds/ply/write-ply";
import { counted } from "../../point-clouds/result";
import { writePointTextChunks } from "../../point-clouds/text/write-text";
import type { Arguments } from "../arguments";
import { saveModel, saveOptions } from "../model-files";
import { inputName, outputName, writeOutput } from "../streams";
import { UsageError } from "../syntax";
import type { Terminal } from "../terminal";
import type { Conversion, NamedFile } from "./conversion";
import { POINT_FLAGS, type PointOptions, pointOptions, TEXT_FORMATS } from "./point-flags";
import { readModelPoints, readPointFile, type SourcePoints } from "./point-sources";

const POINT_FORMATS = ["ply", ...TEXT_FORMATS];

function savePointFile(
  { path, format }: NamedFile,
  source: SourcePoints,
  options: PointOptions,
  terminal: Terminal,
): Promise<void> {
  const { unit, tolerance, origin } = source;
  const [{ cloud }] = source.scans;
  const reporting = { onWarning: terminal.warn.bind(terminal), ...terminal.progress("Saving") };
  const coordinateSystem = origin || format !== "las" ? undefined : source.coordinateSystem;
  if (source.coordinateSystem && !coordinateSystem) {
    const reason = origin ? "which does not hold for moved points" : `which .${format} cannot hold`;
    terminal.warn({ code: "left-out", message: `Left out: the coordinate system, ${reason}.` });
  }
  const write = (chunks: Iterable<Uint8Array>): Promise<void> => writeOutput(path, chunks, terminal);
  if (format === "las") return write(writeLasChunks(cloud, { ...options.las, unit, coordinateSystem, ...reporting }));
  if (format === "ply") return write(writePlyChunks(cloud, { ...options.ply, tolerance, ...reporting }));
  return write(writePointTextChunks(cloud, { ...options.text, ...reporting }));
}

async function convertPoints(input: NamedFile, output: NamedFile, args: Arguments, terminal: Terminal): Promise<void> {
  const options = pointOptions(input, output, args);
  const { units } = options;
  const modelOptions = saveOptions(args, terminal);
  try {
    const read = await (input.format === "3dm"
      ? readModelPoints(input.path, units, args, terminal)
      : readPointFile(input, { ...options.read, ...terminal.progress("Reading") }, terminal));
    const source = { ...read, unit: units ?? read.unit };
    for (const warning of read.warnings) terminal.warn(warning);
    if (units && read.unit && units !== read.unit && SCAN_FORMATS.includes(input.format)) {
      const stated = typeof read.unit === "string" ? read.unit : read.unit.customName;
      terminal.say(`The file states ${stated}, but its coordinates were taken to be in ${units}. Nothing was scaled.`);
    }
    const count = source.scans.reduce((sum, { cloud }) => sum + cloud.pointCount, 0);
    if (count === 0)
      throw new OpenNurbsError(
        "not-found",
        `${inputName(input.path)} holds no points${args.has("crop") ? " within --crop" : ""}.`,
      );
    if (source.origin)
      terminal.say(`The origin is at ${source.origin.join(",")}, which was subtracted from every point.`);
    let clouds = 1;
    if (output.format !== "3dm") await savePointFile(output, source, options, terminal);
    else {
      const model = modelFromScans(source, options.model);
      if (!source.unit) terminal.say("The coordinates were taken to be in millimeters; --units names another unit.");
      await saveModel(output.path, model, modelOptions, terminal);
      clouds = model.objects.size;
    }
    terminal.say(
      `Wrote ${counted(count, "point")}${clouds > 1 ? ` in ${clouds} clouds` : ""} to ${outputName(output.path)}.`,
    );
  } catch (error) {
    // Every argument here comes from a flag.
    throw isOpenNurbsError(error, "invalid-argument") ? new UsageError(error.message) : error;
  }
}

export const pointConversions: readonly Conversion[] = [
  {
    from: ["3dm"],
    to: [...POINT_FORMATS, "las"],
    flags: POINT_FLAGS,
    examples: ["3dm convert site.3dm site.ply --layer Scans --units m"],
    run: convertPoints,
  },
  {
    from: [...POINT_FORMATS, ...SCAN_FORMATS],
    to: ["3dm", ...POINT_FORMATS, "las"],
    flags: POINT_FLAGS,
    examples: [
      "3dm convert survey.txt survey.3dm --columns skip,y,x,z --units m",
      "3dm convert site.e57 site.3dm --voxel 0.01 --origin auto",
    ],
    run: convertPoints,
  },
];
