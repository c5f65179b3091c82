import { readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { defineConfig } from "tsup";

/**
 * The build holds a copy of these. Two have no CommonJS form, which Node before 20.19 needs, and loading their seven
 * files was a fifth of the start-up time.
 */
const inlined = ["@kninnug/constrainautor", "delaunator", "robust-predicates", "fflate"];
const licenses = inlined.map((name) => `${name}/LICENSE`);
const notices = licenses.map((path) => `${dirname(path)}\n\n${readFileSync(`node_modules/${path}`, "utf8")}`);

/** esbuild calls a class that mentions itself `_Name`, which is what users would see in `console.log`. */
const ownClassNames = {
  name: "own-class-names",
  renderChunk(code) {
    const names = [...code.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name);
    const unique = names.filter((name) => code.split(`class _${name} `).length === 2);
    return unique.length > 0
      ? { code: code.replace(new RegExp(`\\b_(${unique.join("|")})\\b`, "g"), "$1") }
      : undefined;
  },
};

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
    "zlib-portable": "src/bytes/portable-streams.ts",
    "deflate-portable": "src/bytes/portable-deflate.ts",
    // The same for the triangulation libraries, which only meshing needs.
    triangulate: "src/meshing/triangulate.ts",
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
  plugins: [ownClassNames],
  onSuccess: async () => writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices.join("\n\n")),
  removeNodeProtocol: false,
  clean: true,
});
