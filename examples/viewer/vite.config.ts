import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const source = (path: string): string => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));

export default defineConfig({
  server: { host: "127.0.0.1" },
  // Runs the library from its source. A project that installs the package needs none of this.
  resolve: {
    alias: {
      "opennurbs-ts/three": source("display/three/index.ts"),
      "opennurbs-ts": source("index.ts"),
      "#primitives": source("bytes/portable-primitives.ts"),
    },
  },
});
