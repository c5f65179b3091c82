import { lossLines } from "../../archive/losses";
import { rhinoVersionOf } from "../../archive/setup";
import { type Loss, OpenNurbsError } from "../../errors";
import type { WriteOptions } from "./target";

const MAX_LINES_IN_MESSAGE = 20;

/** The losses that the options do not allow. */
export function refusedLosses(losses: readonly Required<Loss>[], { allowLoss }: WriteOptions): Loss[] {
  return allowLoss === true ? [] : losses.filter(({ kind }) => !(allowLoss || []).includes(kind));
}

/** The refusal of a write. `holding` is the lowest archive version that would hold everything, if there is one. */
export function lossError(
  losses: readonly Loss[],
  archiveVersion: number,
  holding: number | undefined,
): OpenNurbsError {
  const lowestVersion = holding && rhinoVersionOf(holding);
  const lines = lossLines(losses);
  const rest = lines.splice(MAX_LINES_IN_MESSAGE);
  if (rest.length > 0) lines.push(`and ${rest.length} more`);
  const kinds = JSON.stringify([...new Set(losses.map(({ kind }) => kind))]);
  const advice = lowestVersion
    ? `Rhino ${lowestVersion} is the lowest version that holds everything. Pass version: ${lowestVersion}, or`
    : "No version that this library writes holds everything. Pass";
  const head = `Writing for Rhino ${rhinoVersionOf(archiveVersion)} would lose data. ${advice} allowLoss: ${kinds} to write anyway.`;
  return new OpenNurbsError("would-lose-data", [head, ...lines].join("\n- "), { losses, lowestVersion });
}
