import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(`./src/${path}`, import.meta.url));
const primitives = process.env.PRIMITIVES === "portable" ? "bytes/portable-primitives.ts" : "node/native-primitives.ts";

export default defineConfig({
  resolve: {
    alias: {
      "#primitives": source(primitives),
      "#arimo": source("../scripts/arimo-files.ts"),
      "opennurbs-ts/node": source("node/index.ts"),
      "opennurbs-ts/gltf": source("display/gltf/index.ts"),
      "opennurbs-ts/three": source("display/three/index.ts"),
      "opennurbs-ts": source("index.ts"),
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
