import { Arguments } from "../arguments";
import { loadCommands } from "../commands/index";
import { type BatchCommand, outcomeOf } from "./outcome";
import type { Request } from "./worker-process";

/** Does the jobs that the parent process sends, until that lets go or ends. */
export function serveJobs(): void {
  process.on("disconnect", () => process.exit());
  process.on("message", async ({ name, flags, job }: Request) => {
    const [command] = await loadCommands(name);
    const args = new Arguments({ operands: [], flags: command.flags }, flags);
    // If the parent has gone, there is nobody to tell.
    process.send?.(await outcomeOf(command as BatchCommand, job, args), () => {});
  });
}
