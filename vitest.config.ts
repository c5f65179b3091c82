import { readFileSync, realpathSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { ENTRIES } from "./scripts/entries.js";
import { sourcesUnder } from "./scripts/specs/compile.js";
import { nativeSources } from "./scripts/specs/native-sources.js";

// As Vite spells it, which on Windows is not always as it was typed.
const root = realpathSync.native(fileURLToPath(new URL(".", import.meta.url)));

/** Files that are tagged as a whole. Vitest would load them only to skip them, and some take seconds to load. */
const slowFiles = () =>
  sourcesUnder(join(root, "spec"))
    .filter((file) => /^\/\/ @module-tag slow$/m.test(readFileSync(file, "utf8")))
    .map((file) => relative(root, file).replaceAll(sep, "/"));

// Without a mode, every test runs, and on the real files too. The mode "quick" leaves out those files and the tests
// that are tagged "slow". The mode "portable" replaces Node's zlib and hashes with what browsers get.
export default defineConfig(({ mode }) => {
  const primitives = mode === "portable" ? "bytes/portable-primitives.ts" : "node/native-primitives.ts";
  const imports = { "#primitives": join(root, "src", primitives), "#arimo": join(root, "scripts/arimo-files.ts") };
  return {
    plugins: [nativeSources({ root, name: mode === "portable" ? "portable" : "native", imports })],
    resolve: {
      alias: {
        ...imports,
        // An alias also matches what starts with it, so the index comes last.
        ...Object.fromEntries(ENTRIES.toReversed().map(({ specifier, source }) => [specifier, join(root, source)])),
      },
    },
    test: {
      globalSetup: "spec/support/announce-skips.ts",
      include: ["spec/**/*.spec.ts"],
      // These build and install the package: "npm run test:package".
      exclude: ["spec/package/**", ...(mode === "quick" ? slowFiles() : [])],
      tags: [{ name: "slow", description: "Slow by nature: sweeps, fuzzing, browsers and inputs of great size." }],
      tagsFilter: mode === "quick" ? ["!slow"] : undefined,
      maxWorkers: "100%",
      // In the quick run a worker loads the library once for all its files, so no spec may leave anything changed.
      // With real files, what the specs leave in one instance of rhino3dm would fill its 32-bit memory.
      isolate: mode !== "quick",
      restoreMocks: true,
      unstubGlobals: true,
      unstubEnvs: true,
      testTimeout: 300_000,
      hookTimeout: 300_000,
    },
  };
});
