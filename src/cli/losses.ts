import { LOSS_KINDS, lossLines } from "../archive/losses";
import type { Loss, LossKind } from "../errors";
import type { Arguments } from "./arguments";
import { UsageError } from "./syntax";

/** What `--rhino` takes. */
export const RHINO_CHOICES = ["4", "5", "6", "7", "8", "50", "60", "70", "80"];

/** Reads `--allow-loss`, which allows every kind unless it names some. */
export function allowedLosses(args: Arguments): boolean | LossKind[] {
  const text = args.text("allow-loss");
  if (!text) return text !== undefined;
  return text.split(",").map((word) => {
    const kind = LOSS_KINDS.find((known) => known === word.trim());
    if (!kind) throw new UsageError(`--allow-loss takes some of ${LOSS_KINDS.join(", ")}, not "${word}".`);
    return kind;
  });
}

/** The lines that say why nothing was written, and what to do about it. */
export function refusalLines(losses: readonly Loss[], lowestVersion: number | undefined, code: string): string[] {
  const kinds = [...new Set(losses.map(({ kind }) => kind))];
  const choose = RHINO_CHOICES.includes(`${lowestVersion}`) ? "Choose it with --rhino" : "Leave out --rhino";
  const advice = lowestVersion
    ? `Rhino ${lowestVersion} is the lowest version that holds everything. ${choose}, or pass`
    : "No version that can be written holds everything. Pass";
  return [
    `Nothing was written, because this would be lost. ${advice} --allow-loss=${kinds} to write anyway. [${code}]`,
    ...lossLines(losses).map((line) => `- ${line}`),
  ];
}
