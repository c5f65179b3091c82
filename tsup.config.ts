import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { ARIMO_FILES } from "./scripts/arimo-files";
import { buildClassic } from "./scripts/build/classic.js";
import { buildForNode } from "./scripts/build/for-node.js";
import { freeStatics } from "./scripts/build/free-statics.js";
import { buildModules, noticesOf, packageOf, quietOpentype } from "./scripts/build/modules.js";
import { orderImports } from "./scripts/build/order.js";
import { packIds } from "./scripts/build/pack-ids.js";
import { writeWebpackEntries } from "./scripts/build/peers.js";
import { buildViewer } from "./scripts/build/viewer.js";
import { ENTRIES, entryFields, manifest } from "./scripts/entries.js";

/** Imports that the build replaces with data, and the package whose licence covers each. */
const EMBEDDED = {
  "#arimo": { from: "@fontsource/arimo", code: `export const ARIMO_FILES = ${JSON.stringify(ARIMO_FILES)};` },
};

// tsup itself writes only the declarations. The code goes through rolldown, which lets us choose the chunks.
export default defineConfig(async ({ dts }) => {
  deepStrictEqual(manifest, { ...manifest, ...entryFields() }, 'package.json is out of date: run "npm run entries".');
  const modules = await buildModules(EMBEDDED);
  const inViewer = await buildViewer("dist", [quietOpentype]);
  const inCopies = await buildForNode(modules);
  const copied = [...modules.flatMap(({ moduleIds }) => moduleIds), ...inViewer, ...inCopies].map(packageOf);
  const embedded = Object.values(EMBEDDED).map(({ from }) => from);
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesOf([...copied.filter(Boolean), ...embedded]));
  writeWebpackEntries();
  freeStatics(modules);
  packIds(modules);
  orderImports(modules);
  await buildClassic();
  if (dts === false) return [];
  return {
    entry: Object.fromEntries(ENTRIES.map(({ name, source }) => [name, source])),
    format: "esm",
    // The build runs on every install from git, so checking types is left to "npm run typecheck".
    dts: { only: true, compilerOptions: { noCheck: true } },
  };
});
