// npm run entries: puts the entries of tsconfig.json into package.json.
import { writeFileSync } from "node:fs";
import { entryFields, manifest } from "./entries.js";

writeFileSync("package.json", `${JSON.stringify({ ...manifest, ...entryFields() }, null, 2)}\n`);
