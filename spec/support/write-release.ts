// npm run release-files: writes test-data/releases/VERSION/, the files that every later release must open.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as on from "opennurbs-ts";
import { everyClassModel } from "./every-class";
import { pluginLayout, RELEASE_PLUG_IN, valuesOf } from "./release";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const folder = `test-data/releases/${version}`;
if (existsSync(folder)) {
  console.error(`${folder} exists. The files of a release are never written again.`);
  process.exit(1);
}

/** A PNG of one pixel. */
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

const cloud = new on.ON_PointCloud({
  points: Float64Array.of(0, 0, 0, 1.5, -2.25, 3, 500000.125, 4000000.1, 12.3),
  normals: Float64Array.of(0, 0, 1, 0, 1, 0, -1, 0, 0),
  colors: Uint8Array.of(255, 0, 0, 255, 0, 128, 0, 255, 1, 2, 3, 100),
  values: Float64Array.of(20.5, 21, -3.25),
  valuesName: "temperature",
  extraValues: new Map([["classification", Float64Array.of(2, 6, 9)]]),
});

function modelFile(rhinoVersion) {
  const model = everyClassModel();
  const { attributes } = model.objects.add(cloud, { name: "Survey" });
  attributes.setUserData(RELEASE_PLUG_IN, (writer) => pluginLayout(writer, { size: 12.5, label: "on an object" }));
  model.userTables.set(RELEASE_PLUG_IN.pluginId, (writer) => pluginLayout(writer, { size: 0.1, label: "Tür" }));
  on.embedTexture(model, model.materials.add({ name: "Oak" }), {
    path: "oak.png",
    bytes: Buffer.from(PIXEL, "base64"),
  });
  const onLoss = ({ message }) => console.log(`Left out for Rhino ${rhinoVersion}: ${message}`);
  return on.write3dm(model, { version: rhinoVersion, allowLoss: true, onLoss });
}

const files = Object.entries({
  "model-v5.3dm": modelFile(5),
  "model-v8.3dm": modelFile(8),
  "cloud-binary.ply": on.writePly(cloud),
  "cloud-ascii.ply": on.writePly(cloud, { ascii: true }),
  "cloud.csv": on.writePointText(cloud),
}).map(([name, bytes]) => ({ name, bytes, values: valuesOf(name, bytes) }));

mkdirSync(folder, { recursive: true });
for (const { name, bytes, values } of files) {
  writeFileSync(`${folder}/${name}`, bytes);
  writeFileSync(`${folder}/${name.replace(/\w+$/, "json")}`, `${JSON.stringify(values)}\n`);
}
