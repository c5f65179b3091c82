// Writes the files that the manual's command lines read: one model that has all that they name, and a survey.
import { copyFileSync, writeFileSync } from "node:fs";
import { brepFromBox, linkBlock, pointCloudFromPoints } from "opennurbs-ts";
import { read3dmFile, write3dmFile } from "opennurbs-ts/node";

copyFileSync("model.3dm", "linked.3dm");
const model = await read3dmFile("model.3dm");
const onLayer = (path) => ({ layerIndex: model.layers.ensurePath(path).index });
const box = brepFromBox({ min: [0, 0, 0], max: [10, 20, 30] });
for (const path of ["Doors", "Walls", "Building::Walls"]) model.objects.add(box, onLayer(path));
model.objects.add(box, { name: "Bracket" });
model.objects.add(pointCloudFromPoints([[1, 2, 3]]), onLayer("Scans"));
linkBlock(model, "linked.3dm", { name: "Furniture" });
await write3dmFile("model.3dm", model);
writeFileSync("survey.txt", "1 20.5 10.5 3\n2 21.5 11.5 4\n");
