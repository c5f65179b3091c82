// The small files through which Jest and webpack reach the entries that need three.js or glTF-Transform.
import { cpSync, writeFileSync } from "node:fs";

/**
 * Both libraries need `require` to load an ES module, which Jest before Node 24.9 and Node before 20.19 refuse. There
 * the program cannot have objects of its own copy, so ours can do no harm.
 */
export const writeChooser = (name) =>
  writeFileSync(
    `dist/${name}.cjs`,
    `try {
  module.exports = require("./with-installed/${name}.cjs");
} catch (error) {
  if (error.code !== "ERR_REQUIRE_ESM" && error.name !== "SyntaxError") throw error;
  // Not a plain require, which a bundler would follow.
  module.exports = Reflect.get(module, "require").call(module, "./with-copy/${name}.cjs");
}
`,
  );

/** What the condition `webpack` leads to in a build for the web. */
export function writeWebpackEntries() {
  cpSync(new URL("shipped/webpack-loader.cjs", import.meta.url), "dist/webpack-loader.cjs");
  writeFileSync("dist/gltf-webpack.js", 'export * from "./webpack-loader.cjs!./gltf.js";\n');
  writeFileSync("dist/gltf-webpack.cjs", 'module.exports = require("./webpack-loader.cjs!./gltf.cjs");\n');
}
