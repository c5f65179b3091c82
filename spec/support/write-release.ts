// npm run release-files: writes test-data/releases/VERSION/, the files that every later release must open.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expectedName, isRead, valuesOf } from "./release";
import { releaseFiles } from "./release-files";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const folder = `test-data/releases/${version}`;
if (existsSync(folder)) {
  console.error(`${folder} exists. The files of a release are never written again.`);
  process.exit(1);
}

const files = await releaseFiles((rhino, { message }) => console.log(`Left out for Rhino ${rhino}: ${message}`));
for (const name of Object.keys(files).filter(isRead))
  files[expectedName(name)] = `${JSON.stringify(await valuesOf(name, files[name], (other) => files[other]))}\n`;

mkdirSync(folder, { recursive: true });
for (const [name, contents] of Object.entries(files)) writeFileSync(`${folder}/${name}`, contents);
