import { spawn } from "node:child_process";

/** The program that opens an address here, with its first arguments. */
function opener({ BROWSER, DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION }: NodeJS.ProcessEnv): string[] | undefined {
  if (BROWSER) return [BROWSER];
  if (process.platform === "darwin") return SSH_CONNECTION ? undefined : ["open"];
  if (process.platform === "win32") return ["rundll32", "url.dll,FileProtocolHandler"];
  // Without a desktop, xdg-open would start a browser for the terminal.
  return DISPLAY || WAYLAND_DISPLAY ? ["xdg-open"] : undefined;
}

/** Shows an address in the user's browser, which outlives us. No shell is involved. */
export function openBrowser(url: string, onFailure: () => void): void {
  const [program, ...words] = opener(process.env) ?? [];
  if (!program) onFailure();
  else {
    spawn(program, [...words, url], { stdio: "ignore", detached: true })
      .on("error", onFailure)
      .on("exit", (code) => code && onFailure())
      .unref();
  }
}
