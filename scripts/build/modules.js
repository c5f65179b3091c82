// Builds the ES modules, one for each source file. Bundlers get these, and the files for Node derive from them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { build } from "rolldown";
import { ENTRIES, manifest } from "../entries.js";
import { internalNames } from "./internal-names.js";
import { inOrder } from "./order.js";
import { shortNames, withoutBareImports, withoutInnerNames, withProperties } from "./shorten.js";

const INSTALLED = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** Every use of these globals gets our stand-in. */
const CODECS = Object.fromEntries(
  ["TextDecoder", "TextEncoder"].map((name) => [name, [resolve("src/text/codecs.ts"), name]]),
);

/** Any other package is copied into the build. */
const isExternal = (id) =>
  id === "#primitives" || id.startsWith("node:") || INSTALLED.some((name) => `${id}/`.startsWith(`${name}/`));

export const packageOf = (id) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll("\\", "/"))?.[1];

/** opentype.js prints remarks on tables that we do not use, and this library never prints. */
export const quietOpentype = {
  name: "quiet-opentype",
  transform: {
    filter: { id: /opentype\.mjs$/ },
    handler: (code) => code.replace(/\bconsole\.\w+\(/g, "(() => {})("),
  },
};

/** npm leaves any folder called node_modules out of a package, and a folder with a dot passes for a file. */
const modulePath = (name) =>
  `modules/${name
    .replaceAll("\\", "/")
    .replace(/.*node_modules\/@?/, "vendor/")
    .replace(/.*package\.json$/, "manifest")
    .replace("_virtual/_arimo", "arimo")
    .replaceAll(".", "-")}`;

/** The licences of packages that are copied into the build. */
export function noticesOf(packages) {
  const notices = [...new Set(packages)].sort().map((name) => {
    const file = readdirSync(`node_modules/${name}`).find((file) => /^licen[cs]e/i.test(file));
    if (!file) throw new Error(`${name} is copied into the build, but has no licence file.`);
    return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
  });
  return notices.join("\n\n");
}

/** Rewrites the modules, and lists the short names for whoever reads a stack trace. */
function shorten(chunks) {
  const all = readdirSync("src", { recursive: true }).map((name) => `src/${name.replaceAll("\\", "/")}`);
  const unread = all.find((name) => /\.([cm]?jsx?|[cm]ts|tsx|json)$/.test(name));
  if (unread) throw new Error(`${unread} would keep property names that the rest loses. Make it a .ts file.`);
  const files = all.filter((name) => name.endsWith(".ts"));
  const internal = internalNames(
    new Map(files.map((file) => [file, readFileSync(file, "utf8")])),
    ENTRIES.map(({ source }) => posix.normalize(source)),
  );
  const own = chunks.filter(({ moduleIds }) => moduleIds.every((id) => id.endsWith(".ts") && !packageOf(id)));
  const names = shortNames(
    internal,
    inOrder(own).map(({ code }) => code),
  );
  for (const chunk of chunks) {
    const code = own.includes(chunk) ? withProperties(withoutInnerNames(chunk.code), names) : chunk.code;
    writeFileSync(`dist/${chunk.fileName}`, withoutBareImports(code));
  }
  writeFileSync("dist/short-names.json", JSON.stringify(Object.fromEntries(names), null, 1));
}

/** Empties dist/, writes the modules, and returns their chunks. `embedded` gives the code of some imports. */
export async function buildModules(embedded) {
  const input = {
    ...Object.fromEntries(ENTRIES.map(({ name, source }) => [name, source])),
    cli: "src/cli/main.ts",
    "primitives-native": "src/node/native-primitives.ts",
    "primitives-portable": "src/bytes/portable-primitives.ts",
  };
  const { output } = await build({
    input,
    external: isExternal,
    platform: "neutral",
    resolve: { mainFields: ["module", "main"] },
    transform: { target: "es2022", inject: CODECS },
    // A repeated value gzips worse than its name.
    optimization: { inlineConst: false },
    treeshake: { moduleSideEffects: false },
    experimental: { attachDebugInfo: "none" },
    plugins: [
      quietOpentype,
      {
        name: "embedded",
        resolveId: { filter: { id: /^#/ }, handler: (id) => (embedded[id] ? `\0${id.slice(1)}` : null) },
        load: { filter: { id: /^\0/ }, handler: (id) => embedded[`#${id.slice(1)}`]?.code },
      },
    ],
    output: {
      dir: "dist",
      cleanDir: true,
      preserveModules: true,
      preserveModulesRoot: "src",
      entryFileNames: ({ name }) => `${Object.hasOwn(input, name) ? name : modulePath(name)}.js`,
      // Names and lines stay. Shortening the statements saves what a user's minifier leaves.
      minify: {
        compress: { target: "es2022", keepNames: { class: true, function: true }, sequences: false, joinVars: false },
        mangle: false,
        codegen: { removeWhitespace: false },
      },
      charset: "ascii",
      comments: { annotation: true, jsdoc: false, legal: false },
    },
  });
  const chunks = output.filter(({ type }) => type === "chunk");
  shorten(chunks);
  return chunks;
}
