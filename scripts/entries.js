// The package's entries are the `paths` of tsconfig.json that start with its name. Every other list derives from them.
import { readFileSync } from "node:fs";

const read = (name) => readFileSync(new URL(`../${name}`, import.meta.url), "utf8");

export const manifest = JSON.parse(read("package.json"));
const { paths } = JSON.parse(read("tsconfig.json").replace(/^ *\/\/.*/gm, "")).compilerOptions;

/** For each entry: what users import, the name of its files in dist/, and its source. */
export const ENTRIES = Object.entries(paths)
  .filter(([specifier]) => specifier.split("/")[0] === manifest.name)
  .map(([specifier, [source]]) => ({ specifier, name: specifier.split("/")[1] ?? "index", source }));

/** The entry for which `require` gives the default export itself, from a small file of its own. */
export const CALLABLE = "rhino3dm";

/** The fields of package.json that list the entries. */
export function entryFields() {
  const forWebpack = (name, extension) =>
    name === "gltf" ? { webpack: { browser: `./dist/${name}-webpack.${extension}` } } : {};
  const conditions = (name) => ({
    import: {
      types: `./dist/${name}.d.ts`,
      ...forWebpack(name, "js"),
      module: `./dist/${name}.js`,
      node: `./dist/${name}.mjs`,
      default: `./dist/${name}.js`,
    },
    require: {
      types: `./dist/${name}.d.cts`,
      ...forWebpack(name, "cjs"),
      // These must use the copy of their library that `require` gives to the user.
      ...(["gltf", "three", CALLABLE].includes(name) ? {} : { module: `./dist/${name}.js` }),
      default: `./dist/${name}${name === CALLABLE ? "-factory" : ""}.cjs`,
    },
  });
  const subpaths = ENTRIES.map(({ name }) => name).filter((name) => name !== "index");
  return {
    typesVersions: { "*": Object.fromEntries(subpaths.map((name) => [name, [`./dist/${name}.d.cts`]])) },
    exports: {
      ".": conditions("index"),
      ...Object.fromEntries(subpaths.map((name) => [`./${name}`, conditions(name)])),
      "./classic/*": "./dist/classic/*",
      "./package.json": "./package.json",
    },
  };
}
