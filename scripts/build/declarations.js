// Copies each declaration file in dist/ to a .d.cts, which TypeScript wants for `require`.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

for (const name of readdirSync("dist").filter((name) => name.endsWith(".d.ts"))) {
  const text = readFileSync(`dist/${name}`, "utf8").replace(/^((?:import|export) .*['"]\.\/[^'"]+)\.js/gm, "$1.cjs");
  writeFileSync(`dist/${basename(name, ".ts")}.cts`, text);
}
