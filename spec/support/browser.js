import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));

/** The program that the CHROMIUM variable names, or Chromium on the PATH. */
export const chromiumPath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));

/** The title of a suite that needs Chromium. Use it with `describe.skipIf(!chromiumPath)`. */
export const needingChromium = (title) => (chromiumPath ? title : `${title} (skipped: Chromium was not found)`);

/** Starts headless Chromium with WebGL in software and without its own calls to the network. */
export async function launchBrowser() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}
