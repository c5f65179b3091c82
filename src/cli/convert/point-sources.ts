import { parse } from "node:path";
import { isOpenNurbsError, OpenNurbsError, type Warning } from "../../errors";
import { type LengthUnit, metersPerUnit, unitScale } from "../../math/units";
import { ON_Xform } from "../../math/xform";
import type { ModelObject } from "../../model/objects/model-object";
import { ioError } from "../../node/io-error";
import { readScanChunks, readScanFileAs, SCAN_FORMATS } from "../../node/scan-files";
import { withFile } from "../../node/write-by-rename";
import { gatherPoints } from "../../point-clouds/gather-points";
import type { ScanSet } from "../../point-clouds/io/scans";
import { COORDINATE_SYSTEM_KEY, ORIGIN_KEY } from "../../point-clouds/model-from-scans";
import { readPlyStream } from "../../point-clouds/ply/read-ply";
import { readPointTextStream } from "../../point-clouds/text/read-text";
import type { Arguments } from "../arguments";
import { openModel } from "../model-files";
import { selectedObjects } from "../selection";
import { inFile, inputChunks, inputName, STANDARD } from "../streams";
import type { Terminal } from "../terminal";
import type { NamedFile } from "./conversion";
import type { PointOptions } from "./point-flags";

/** Points, with what their source says of their place and of how exact they are. */
export type SourcePoints = ScanSet & { warnings: Warning[]; tolerance?: number };

export async function readPointFile(
  { path, format }: NamedFile,
  options: PointOptions["read"],
  terminal: Terminal,
): Promise<SourcePoints> {
  const piped = path === STANDARD ? inputChunks(terminal) : undefined;
  const name = piped ? "Points" : parse(path).name;
  try {
    if (SCAN_FORMATS.includes(format)) {
      const read = await (piped ? readScanChunks(piped, format, options) : readScanFileAs(path, format, options));
      // A lone scan without a name of its own is better known by its file's.
      if (read.scans.length === 1 && ["Scan 1", "Merged scans"].includes(read.scans[0].name)) read.scans[0].name = name;
      return read;
    }
    const read = format === "ply" ? readPlyStream : readPointTextStream;
    const { cloud, ...rest } = await (piped
      ? read(piped, options)
      : withFile(path, "r", async (file) => {
          const stats = await file.stat();
          const chunks = file.createReadStream({ highWaterMark: 1 << 20, autoClose: false });
          return read(chunks, { ...options, byteLength: stats.isFile() ? stats.size : undefined });
        }));
    return { ...rest, scans: [{ name, cloud }] };
  } catch (error) {
    if (!isOpenNurbsError(error)) throw ioError(error, "read", path);
    throw error.code === "io" ? error : inFile(path, error);
  }
}

/** The coordinate system that all of some objects name, unless one was moved to a local origin. */
function coordinateSystemOf(objects: Iterable<ModelObject>): string | undefined {
  const systems = new Set<string | undefined>();
  for (const object of objects) {
    if (!["ON_PointCloud", "ON_InstanceRef"].includes(object.storedType)) continue;
    const { userStrings } = object.peekAttributes();
    systems.add(userStrings.has(ORIGIN_KEY) ? undefined : userStrings.get(COORDINATE_SYSTEM_KEY));
  }
  return systems.size === 1 ? [...systems][0] : undefined;
}

export async function readModelPoints(
  path: string,
  units: LengthUnit | undefined,
  args: Arguments,
  terminal: Terminal,
): Promise<SourcePoints> {
  const model = await openModel(path, terminal);
  const { modelUnits } = model.settings;
  if (units && metersPerUnit(modelUnits) === undefined) {
    throw new OpenNurbsError(
      "invalid-data",
      `${inputName(path)} has no unit, so its points cannot be converted to ${units}.`,
    );
  }
  const objects = selectedObjects(model, args);
  const { cloud, warnings } = gatherPoints(model, {
    objects,
    meshVertices: args.has("mesh-vertices"),
    ...terminal.progress("Reading"),
  });
  const scale = units ? unitScale(modelUnits, units) : 1;
  if (units) ON_Xform.unitConversion(modelUnits, units).applyToPoints(cloud.points);
  return {
    scans: [{ name: "", cloud }],
    unit: units ?? modelUnits,
    coordinateSystem: scale === 1 ? coordinateSystemOf(objects ?? model.objects) : undefined,
    tolerance: modelUnits.absoluteTolerance * scale,
    warnings,
  };
}
