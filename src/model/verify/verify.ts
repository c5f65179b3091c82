import { checkLimits } from "../../archive/setup";
import type { ByteSource } from "../../bytes/byte-source";
import { checkOptions, PROGRESS_RULES } from "../../checks/options";
import { checkNumber, checkReal } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { reportProgress } from "../../progress";
import type { FileIndex } from "../file/file-index";
import { indexFile } from "../file/index-file";
import { blockSourceOf, type ReadOptions } from "../file/read";
import { runSteps } from "../file/steps";
import { FileChecker } from "./file-checker";
import { Findings, type VerifyReport } from "./report";

/** Options of {@link verify3dm}. */
export interface VerifyOptions extends Omit<ReadOptions, "borrow" | "checkCrc" | "recover"> {
  /** How many findings of one code each list may hold. Further ones are only counted. Default 100. */
  maxFindings?: number;
}

/**
 * Decodes everything in a 3dm file, keeping none of it, and checks structure, CRCs, compressed data and references.
 * Faults in the file are returned, never thrown. A {@link ByteSource} is read one record at a time.
 */
export function verify3dm(input: Uint8Array | ArrayBuffer | ByteSource, options: VerifyOptions = {}): VerifyReport {
  checkOptions(options, { maxFindings: checkReal, offset: checkNumber, limits: checkLimits, ...PROGRESS_RULES });
  const { maxFindings = 100, offset, limits, signal } = options;
  if (!(maxFindings >= 1))
    throw new OpenNurbsError("invalid-argument", `maxFindings must be 1 or more, not ${maxFindings}.`);
  const findings = new Findings(maxFindings);
  const source = blockSourceOf(input, { borrow: true });
  let file: FileIndex;
  try {
    file = runSteps(indexFile(source, { offset, limits, signal }));
  } catch (error) {
    findings.addFault(error);
    findings.add("unchecked", {
      code: "not-opened",
      message: "No record was checked, as the file could not be opened.",
    });
    return findings.report;
  }
  let done = 0;
  for (const record of new FileChecker(file, findings).checkAll()) {
    done += record.end - record.start;
    reportProgress(options, Math.min(done, source.length), source.length);
  }
  reportProgress(options, source.length, source.length);
  return findings.report;
}
