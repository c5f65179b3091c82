import type { Command } from "../command";

/** Every command by its first word, in the order of the help. A run loads only the code of its own command. */
const LOADERS: Readonly<Record<string, () => Promise<Command | readonly Command[]>>> = {
  info: async () => (await import("./info")).info,
  view: async () => (await import("./view")).view,
  verify: async () => (await import("./verify")).verify,
  chunks: async () => (await import("./chunks")).chunks,
  measure: async () => (await import("./measure")).measure,
  diff: async () => (await import("./diff")).diff,
  recover: async () => (await import("./recover")).recover,
  convert: async () => (await import("./convert")).convert,
  merge: async () => (await import("./merge")).merge,
  purge: async () => (await import("./purge")).purge,
  transform: async () => (await import("./transform")).transform,
  "scale-box": async () => (await import("./scale-box")).scaleBox,
  blocks: async () => (await import("./blocks")).blocksCommands,
  data: async () => (await import("./data")).dataCommands,
};

/** The command that starts with this word, or the members of its group. None, if the word is unknown. */
export async function loadCommands(word: string): Promise<Command[]> {
  return Object.hasOwn(LOADERS, word) ? [await LOADERS[word]()].flat() : [];
}

/** Every command, for the help. */
export async function loadAllCommands(): Promise<Command[]> {
  return (await Promise.all(Object.keys(LOADERS).map(loadCommands))).flat();
}
