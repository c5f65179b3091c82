import { LOSS_KINDS } from "../../archive/losses";
import { ArchiveContext, type ArchiveVersions, openNurbsVersionFor } from "../../archive/setup";
import { ON_BinaryArchiveWriter } from "../../archive/writer";
import { PROGRESS_RULES, type Rules } from "../../checks/options";
import { checkArray, checkBoolean, checkFunction, checkNumber, oneOf, refuse } from "../../checks/values";
import { type Loss, type LossKind, OpenNurbsError } from "../../errors";
import type { GeometryWarning } from "../../geometry/validation/validate-geometry";
import type { ProgressOptions } from "../../progress";

/** Options of writing a model. */
export interface WriteOptions extends ProgressOptions {
  /** The Rhino release to write for: 4 to 8, or 50 to 80 for 5 to 8. Default: the version that was read, or 8. */
  version?: number;
  /** Write even if the version cannot hold something: of any kind, or of those listed. Any other loss refuses the write. */
  allowLoss?: boolean | readonly LossKind[];
  /** With `allowLoss`, hears of each thing that was left out. */
  onLoss?: (loss: Required<Loss>) => void;
  /** Hears of each invalid object whose geometry is encoded. It is written all the same. Without this, none is checked. */
  onWarning?: (warning: GeometryWarning) => void;
  /** Send every known record through its encoder, instead of copying those that have not changed. */
  reencode?: boolean;
  /** The zlib level, from 0 to 9, of the buffers that are encoded. Without it, unchanged ones keep their streams. */
  compressionLevel?: number;
}

export const WRITABLE_VERSIONS = [4, 50, 60, 70, 80];

/** Makes the writer for one write. A file that keeps its archive version keeps its openNURBS stamp too. */
export function createTargetWriter(
  source: ArchiveVersions,
  { version, reencode, compressionLevel }: WriteOptions,
): ON_BinaryArchiveWriter {
  const archiveVersion =
    version === undefined ? source.archiveVersion : version >= 5 && version < 10 ? version * 10 : version;
  const keepsVersion = archiveVersion === source.archiveVersion;
  if (!keepsVersion && !WRITABLE_VERSIONS.includes(archiveVersion)) {
    throw new OpenNurbsError(
      "unsupported-version",
      `Cannot convert to version ${version}: choose Rhino 4, 5, 6, 7 or 8.`,
    );
  }
  const openNurbsVersion = keepsVersion ? source.openNurbsVersion : openNurbsVersionFor(archiveVersion);
  return new ON_BinaryArchiveWriter({
    archiveVersion,
    openNurbsVersion,
    reencode,
    compressionLevel,
    context: new ArchiveContext(),
  });
}

export function checkAllowLoss(value: unknown, what: string): void {
  if (Array.isArray(value)) checkArray(value, what, oneOf(...LOSS_KINDS));
  else if (typeof value !== "boolean") refuse(value, what, 'true or false, or kinds such as ["appearance"]');
}

export function writeRules(): Rules<WriteOptions> {
  return {
    version: checkNumber,
    allowLoss: checkAllowLoss,
    onLoss: checkFunction,
    onWarning: checkFunction,
    reencode: checkBoolean,
    compressionLevel: checkNumber,
    ...PROGRESS_RULES,
  };
}
