import type { Command } from "../command";
import { convert } from "./convert";

/** Every command, in the order of the help. */
export const commands: readonly Command[] = [convert];
