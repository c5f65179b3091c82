import { readFileSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsup";

/**
 * The build holds a copy of these. Two have no CommonJS form, which Node before 20.19 needs, and loading their seven
 * files was a fifth of the start-up time.
 */
const inlined = ["@kninnug/constrainautor", "delaunator", "robust-predicates"];
const notices = inlined.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);

const publicEntries = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  gltf: "src/display/gltf/index.ts",
  three: "src/display/three/index.ts",
};

export default defineConfig({
  entry: {
    ...publicEntries,
    cli: "src/cli/main.ts",
    "primitives-native": "src/node/native-primitives.ts",
    "primitives-portable": "src/bytes/portable-primitives.ts",
    // Keeps pako in a chunk of its own, which a bundle that only hashes leaves out.
    "zlib-portable": "src/bytes/portable-zlib.ts",
    // The same for the triangulation libraries, which only meshing needs.
    triangulate: "src/display/meshing/triangulate.ts",
  },
  // scripts/build-commonjs.js derives the CommonJS files.
  format: "esm",
  target: "es2022",
  // The build runs on every install from git, so checking types is left to "npm run typecheck".
  dts: { entry: publicEntries, compilerOptions: { noCheck: true } },
  // Shared chunks keep each class the same class in every entry.
  splitting: true,
  // Left for the "imports" conditions in package.json to resolve.
  external: ["#primitives"],
  noExternal: inlined,
  onSuccess: async () => writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices.join("\n\n")),
  removeNodeProtocol: false,
  clean: true,
});
