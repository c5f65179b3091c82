import { existsSync } from "node:fs";

export default function announceSkips() {
  if (existsSync(new URL("../../../shared/corpus", import.meta.url))) return;
  console.warn("../shared is absent: checks on real files are skipped, and corpus suites run on test-data/ alone.");
}
