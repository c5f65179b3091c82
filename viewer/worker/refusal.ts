import type { OpenNurbsError } from "opennurbs-ts";
import { counted } from "../format";

/** Why a model cannot be saved. The library's own message tells a programmer which options to pass. */
export function refusalOf({ losses, message }: OpenNurbsError): string {
  if (!losses) return message;
  const counts = new Map<string, number>();
  for (const loss of losses) counts.set(loss.message, (counts.get(loss.message) ?? 0) + 1);
  const lines = Array.from(counts, ([lost, count]) => `• In ${counted(count, "place")}: ${lost}`);
  return ["Its version would lose:", ...lines].join("\n");
}
