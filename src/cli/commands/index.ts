import type { Command } from "../command";
import { blocksCommands } from "./blocks";
import { chunks } from "./chunks";
import { convert } from "./convert";
import { dataCommands } from "./data";
import { info } from "./info";
import { recover } from "./recover";
import { scaleBox } from "./scale-box";
import { transform } from "./transform";
import { verify } from "./verify";

/** Every command, in the order of the help. */
export const commands: readonly Command[] = [
  info,
  verify,
  chunks,
  recover,
  convert,
  transform,
  scaleBox,
  ...blocksCommands,
  ...dataCommands,
];
