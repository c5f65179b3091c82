import { existsSync } from "node:fs";
import { chromiumPath } from "./browser";

export default function announceSkips() {
  if (!chromiumPath) console.warn("Chromium is neither on the PATH nor named by CHROMIUM: browser specs are skipped.");
  if (existsSync(new URL("../../../shared/corpus", import.meta.url))) return;
  console.warn("../shared is absent: checks on real files are skipped, and corpus suites run on test-data/ alone.");
}
