import { parse } from "node:path";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { type LengthUnit, metersPerUnit, unitScale } from "../../math/units";
import { ON_Xform } from "../../math/xform";
import { ioError } from "../../node/io-error";
import { withFile, writeByRename } from "../../node/write-by-rename";
import { gatherPoints } from "../../point-clouds/gather-points";
import { modelFromPointCloud } from "../../point-clouds/model-from-cloud";
import { readPlyStream } from "../../point-clouds/ply/read-ply";
import { writePlyChunks } from "../../point-clouds/ply/write-ply";
import { counted, type PointCloudResult } from "../../point-clouds/result";
import { type PointTextReadOptions, readPointTextStream } from "../../point-clouds/text/read-text";
import { writePointTextChunks } from "../../point-clouds/text/write-text";
import { repairName } from "../../text/names";
import type { Arguments } from "../arguments";
import { openModel, saveModel, saveOptions } from "../model-files";
import { selectedObjects } from "../selection";
import { UsageError } from "../syntax";
import type { Terminal } from "../terminal";
import type { Conversion, NamedFile } from "./conversion";
import { POINT_FLAGS, type PointOptions, pointOptions, TEXT_FORMATS } from "./point-flags";

const POINT_FORMATS = ["ply", ...TEXT_FORMATS];

/** Points, with what their source says of their unit and of how exact they are. */
type SourcePoints = PointCloudResult & { unit?: LengthUnit; tolerance?: number };

async function readPointFile(input: NamedFile, options: PointTextReadOptions): Promise<SourcePoints> {
  try {
    return await withFile(input.path, "r", async (file) => {
      const stats = await file.stat();
      const read = input.format === "ply" ? readPlyStream : readPointTextStream;
      const chunks = file.createReadStream({ highWaterMark: 1 << 20, autoClose: false });
      return read(chunks, { ...options, byteLength: stats.isFile() ? stats.size : undefined });
    });
  } catch (error) {
    if (!isOpenNurbsError(error)) throw ioError(error, "read", input.path);
    throw new OpenNurbsError(error.code, `${input.path}: ${error.message}`, error);
  }
}

async function readModelPoints(
  path: string,
  units: LengthUnit | undefined,
  args: Arguments,
  terminal: Terminal,
): Promise<SourcePoints> {
  const model = await openModel(path, terminal);
  const { modelUnits } = model.settings;
  if (units && metersPerUnit(modelUnits) === undefined) {
    throw new OpenNurbsError("invalid-data", `${path} has no unit, so its points cannot be converted to ${units}.`);
  }
  const result = gatherPoints(model, {
    objects: selectedObjects(model, args),
    meshVertices: args.has("mesh-vertices"),
    ...terminal.progress("Reading"),
  });
  if (units) ON_Xform.unitConversion(modelUnits, units).applyToPoints(result.cloud.points);
  return { ...result, tolerance: modelUnits.absoluteTolerance * (units ? unitScale(modelUnits, units) : 1) };
}

function savePointFile(
  { path, format }: NamedFile,
  cloud: ON_PointCloud,
  options: PointOptions,
  terminal: Terminal,
): Promise<void> {
  const reporting = { onWarning: terminal.warn.bind(terminal), ...terminal.progress("Saving") };
  if (format === "ply") return writeByRename(path, writePlyChunks(cloud, { ...options.ply, ...reporting }));
  return writeByRename(path, writePointTextChunks(cloud, { ...options.text, ...reporting }));
}

async function convertPoints(input: NamedFile, output: NamedFile, args: Arguments, terminal: Terminal): Promise<void> {
  const options = pointOptions(input, output, args);
  const { units } = options;
  const modelOptions = saveOptions(args, terminal);
  try {
    const {
      cloud,
      warnings,
      unit: statedUnit,
      tolerance,
    } = await (input.format === "3dm"
      ? readModelPoints(input.path, units, args, terminal)
      : readPointFile(input, { ...options.read, ...terminal.progress("Reading") }));
    for (const warning of warnings) terminal.warn(warning);
    if (cloud.pointCount === 0) throw new OpenNurbsError("not-found", `${input.path} holds no points.`);
    if (output.format !== "3dm")
      await savePointFile(output, cloud, { ...options, ply: { ...options.ply, tolerance } }, terminal);
    else {
      const unit = units ?? statedUnit;
      const model = modelFromPointCloud(cloud, { unit, name: repairName(parse(input.path).name) });
      if (!unit) terminal.say("The coordinates were taken to be in millimeters; --units names another unit.");
      await saveModel(output.path, model, modelOptions, terminal);
    }
    terminal.say(`Wrote ${counted(cloud.pointCount, "point")} to ${output.path}.`);
  } catch (error) {
    // Every argument here comes from a flag.
    throw isOpenNurbsError(error, "invalid-argument") ? new UsageError(error.message) : error;
  }
}

export const pointConversions: readonly Conversion[] = [
  {
    from: ["3dm"],
    to: POINT_FORMATS,
    flags: POINT_FLAGS,
    examples: ["3dm convert site.3dm site.ply --layer Scans --units m"],
    run: convertPoints,
  },
  {
    from: POINT_FORMATS,
    to: ["3dm", ...POINT_FORMATS],
    flags: POINT_FLAGS,
    examples: ["3dm convert survey.txt survey.3dm --columns skip,y,x,z --units m"],
    run: convertPoints,
  },
];
