import { allocateBytes } from "../../bytes/join-bytes";
import { checkOptions } from "../../checks/options";
import { checkMethods } from "../../checks/values";
import { isOpenNurbsError, type Loss, OpenNurbsError } from "../../errors";
import { ON_ENCODED } from "../../geometry/object-context";
import { type GeometryWarning, geometryWarning } from "../../geometry/validation/validate-geometry";
import { reportProgress } from "../../progress";
import { isA } from "../../realms";
import { checkModel } from "../arguments";
import type { ONX_Model } from "../model";
import { followTextFields } from "../references/text-fields";
import { type FilePlan, isPiece, planFile } from "./plan";
import { lossError, refusedLosses } from "./settle-losses";
import { createPauser, fetchNeed, type Need, runSteps, runStepsAsync, type Steps } from "./steps";
import { createTargetWriter, WRITABLE_VERSIONS, type WriteOptions, writeRules } from "./target";
import { LentWatch } from "./watch-lent";

/** Takes output piece by piece: an `ON_Buffer`, or the writer of a `WritableStream`. */
export interface ByteSink {
  /** Takes the next bytes, which are its to keep. If it returns a promise, that is awaited. */
  write(bytes: Uint8Array): unknown;
}

/** How many encoded bytes of one table a streaming write holds in memory. */
const STREAMING_BUDGET = 1 << 26;
const COPY_STEP = 1 << 22;

/**
 * Writes a model as a 3dm file. Records that have not changed are copied as they came, so an unedited model gives its
 * input byte for byte. Throws `would-lose-data` if the version cannot hold something, and `invalid-data` if something
 * would make the file unreadable.
 */
export function write3dm(model: ONX_Model, options: WriteOptions = {}): Uint8Array<ArrayBuffer> {
  const plan = runSteps(checkedPlan(model, options, Infinity, createTargetWriter));
  const output = allocateBytes(plan.length, "use write3dmTo");
  let written = 0;
  for (const step of outputSteps(plan, options)) {
    if (!isA(step, Uint8Array)) continue;
    output.set(step, written);
    written += step.length;
  }
  return output;
}

/**
 * Streams a model into a sink, in bounded memory, and returns the number of bytes. It refuses what {@link write3dm}
 * refuses before the sink gets a byte. Do not edit the model until it is done.
 */
export async function write3dmTo(model: ONX_Model, sink: ByteSink, options: WriteOptions = {}): Promise<number> {
  checkMethods(sink, "sink", "write");
  const lent = new LentWatch();
  const createWriter = () => lent.watch(createTargetWriter(model, options));
  const plan = await runStepsAsync(checkedPlan(model, options, STREAMING_BUDGET, createWriter));
  const pause = createPauser();
  for (const step of outputSteps(plan, options)) {
    await (isA(step, Uint8Array) ? sink.write(lent.copyOf(step)) : (fetchNeed(step) ?? pause()));
  }
  return plan.length;
}

function* checkedPlan(
  model: ONX_Model,
  options: WriteOptions,
  budget: number,
  createWriter: typeof createTargetWriter,
): Steps<FilePlan> {
  checkModel(model);
  checkOptions(options, writeRules());
  const writer = createWriter(model, options);
  model.userTables.rendererDocument?.flush();
  followTextFields(model);
  const warnings: GeometryWarning[] = [];
  if (options.onWarning) {
    writer.context.set(ON_ENCODED, (geometry, objectId) => {
      const warning = geometryWarning(geometry, writer.describeSubject as () => string);
      if (warning) warnings.push({ ...warning, objectId });
    });
  }
  const losses: Required<Loss>[] = [];
  const plan = yield* planFile(model, writer, options, budget, losses);
  // A big table is encoded again on output.
  writer.context.set(ON_ENCODED, undefined);
  const refused = refusedLosses(losses, options);
  if (refused.length > 0)
    throw lossError(refused, writer.archiveVersion, yield* holdingVersion(model, writer.archiveVersion, options));
  for (const loss of losses) options.onLoss?.(loss);
  for (const warning of warnings) options.onWarning?.(warning);
  return plan;
}

/**
 * The lowest other archive version that holds everything. Only trying tells, as one loss may hide another. A try keeps
 * no output and ends at its first loss.
 */
function* holdingVersion(model: ONX_Model, refused: number, { signal }: WriteOptions): Steps<number | undefined> {
  const versions = new Set([...WRITABLE_VERSIONS.filter((version) => version > refused), model.archiveVersion]);
  versions.delete(refused);
  for (const version of [...versions].sort((a, b) => a - b)) {
    const losses: Required<Loss>[] = [];
    const writer = createTargetWriter(model, {
      version: version === model.archiveVersion ? undefined : version,
      compressionLevel: 0,
    });
    try {
      for (const need of planFile(model, writer, { signal }, 0, losses)) {
        if (losses.length > 0) break;
        yield need;
      }
      if (losses.length === 0) return version;
    } catch (error) {
      if (!isOpenNurbsError(error, "invalid-data")) throw error;
    }
  }
  return undefined;
}

/** The bytes of the file, and before them the source ranges that have to be readable. */
function* outputSteps(plan: FilePlan, options: WriteOptions): Generator<Uint8Array | Need, void, void> {
  let written = 0;
  const counted = (bytes: Uint8Array): Uint8Array => {
    written += bytes.length;
    reportProgress(options, 1 + written / plan.length, 2);
    return bytes;
  };
  for (const step of plan.pieces()) {
    if (!isPiece(step)) yield step;
    else if (isA(step, Uint8Array)) yield counted(step);
    else {
      const { source } = step.copy;
      for (let start = step.copy.start; start < step.copy.end; start += COPY_STEP) {
        const end = Math.min(step.copy.end, start + COPY_STEP);
        yield { source, start, end };
        yield counted(source.block(start, end).range(start, end));
      }
    }
  }
  if (written !== plan.length)
    throw new OpenNurbsError("invalid-data", "The model changed while it was being written.");
}
