import type { Loss, LossKind } from "../errors";

/** The names, or parts of names, that Rhino's users know by other words. */
const WORDS: Readonly<Record<string, string>> = {
  displayOrder: "draw order",
  sectionSource: "choice of section style",
  channels: "materials of single faces",
  useColorTextureAlpha: "use of a texture's alpha as transparency",
  treatAsLinear: "linear gamma",
  uvw: "offset, repeat and rotation",
  embeddedFileId: "embedded copy",
  alwaysModelDistances: "lengths in model units",
  wraps: "text wrapping",
  color: "colour",
  dim: "dimension",
  fresnel: "Fresnel",
};

/** A field's name as words for a message: `fresnelReflections` gives "Fresnel reflections". */
export function wordsOf(field: PropertyKey): string {
  const name = String(field);
  const words = name
    .replace(/^use|Id$|Visible$/g, "")
    .split(/(?=[A-Z\d])/)
    .map((word) => word.toLowerCase());
  return WORDS[name] ?? words.map((word) => WORDS[word] ?? word).join(" ");
}

/** One line for each thing that is lost, which counts the records that lose it, in the order of the kinds. */
export function lossLines(losses: readonly Loss[]): string[] {
  const groups = new Map<string, [first: Loss, count: number]>();
  for (const loss of losses) {
    const [first, count] = groups.get(loss.message) ?? [loss, 0];
    groups.set(loss.message, [first, count + 1]);
  }
  return LOSS_KINDS.flatMap((kind) =>
    [...groups.values()]
      .filter(([first]) => first.kind === kind)
      .map(
        ([{ subject, message }, count]) =>
          `${subject}${count > 1 ? ` and ${count - 1} more` : ""}: ${message} (${kind})`,
      ),
  );
}

/** In the order of listing. */
export const LOSS_KINDS: readonly LossKind[] = [
  "geometry",
  "drafting",
  "appearance",
  "structure",
  "settings",
  "user-data",
  "unknown",
];
