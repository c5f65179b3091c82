import { defineConfig } from "tsup";

/** These have no CommonJS form, which Node before 20.19 needs, so that build holds a copy. */
const esmOnly = ["delaunator", "robust-predicates"];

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
  format: ["esm", "cjs"],
  target: "es2022",
  dts: { entry: publicEntries },
  // Shared chunks keep each class the same class in every entry.
  splitting: true,
  // Left for the "imports" conditions in package.json to resolve.
  external: ["#primitives"],
  noExternal: esmOnly,
  esbuildOptions(options, { format }) {
    if (format === "esm") options.external = [...(options.external ?? []), ...esmOnly];
  },
  // Gives the CommonJS build an import.meta.url.
  shims: true,
  removeNodeProtocol: false,
  clean: true,
});
