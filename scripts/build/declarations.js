// Mends the index's declarations, and copies each declaration file in dist/ to a .d.cts, which TypeScript wants for `require`.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { CALLABLE } from "../entries.js";

/** What `require` gives of this entry is its default export, with the types as a namespace on it. */
const callable = (text) =>
  text.replace(/^export \{.*\};$/m, `declare namespace ${CALLABLE} { $& }\nexport = ${CALLABLE};`);

// The bundled declarations export a class as a value even if the index exports only its type.
const values = await import("../../dist/index.mjs");
const markTypes = (list) =>
  list.replace(/(?<=[{,] )(?!type )(?:[\w$]+ as )?(\w+)(?=,| \})/g, (one, name) =>
    name in values ? one : `type ${one}`,
  );
writeFileSync("dist/index.d.ts", readFileSync("dist/index.d.ts", "utf8").replace(/^export \{.*\}/gm, markTypes));

for (const name of readdirSync("dist").filter((name) => name.endsWith(".d.ts"))) {
  const text = readFileSync(`dist/${name}`, "utf8").replace(/^((?:import|export) .*['"]\.\/[^'"]+)\.js/gm, "$1.cjs");
  writeFileSync(`dist/${basename(name, ".ts")}.cts`, name === `${CALLABLE}.d.ts` ? callable(text) : text);
}
