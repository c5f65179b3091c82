// Opens a model, lists and edits it, and saves a copy: npm run -s example -- FILE [OUT]
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ON_Point } from "opennurbs-ts";
import { read3dmFile, write3dmFile } from "opennurbs-ts/node";

const [input = "test-data/blocks-library-v8.3dm", output = join(tmpdir(), "edited.3dm")] = process.argv.slice(2);

const model = await read3dmFile(input);
for (const { id, attributes, geometry } of model.objects) {
  const layer = model.layers.byIndex(attributes.layerIndex);
  console.log(id, geometry.type, JSON.stringify(attributes.name), JSON.stringify(layer && model.layers.pathOf(layer)));
}

const notes = model.layers.ensurePath("Review::Notes");
model.objects.add(new ON_Point({ location: [0, 0, 100] }), { name: "check this", layerIndex: notes.index });
await write3dmFile(output, model);
console.log(`Added a point on Review::Notes and saved ${output}`);
