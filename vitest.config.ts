import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { ENTRIES } from "./scripts/entries.js";

const source = (path) => fileURLToPath(new URL(`./src/${path}`, import.meta.url));
const primitives = process.env.PRIMITIVES === "portable" ? "bytes/portable-primitives.ts" : "node/native-primitives.ts";

export default defineConfig({
  resolve: {
    alias: {
      "#primitives": source(primitives),
      "#arimo": source("../scripts/arimo-files.ts"),
      // An alias also matches what starts with it, so the index comes last.
      ...Object.fromEntries(ENTRIES.toReversed().map((entry) => [entry.specifier, source(`../${entry.source}`)])),
    },
  },
  test: {
    globalSetup: "spec/support/announce-skips.ts",
    maxWorkers: "100%",
    include: ["spec/**/*.spec.ts"],
    // These build and install the package: "npm run test:package".
    exclude: ["spec/package/**"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
