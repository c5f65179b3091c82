// The jobs on a big file that have no command. Usage: job NAME IN OUT
import { deepStrictEqual } from "node:assert";
import { open } from "node:fs/promises";
import { type ONX_Model, open3dm } from "../../src";
import { read3dmFile, write3dmFile } from "../../src/node";
import { idAt } from "./generate";

const [job, input, output] = process.argv.slice(2);

async function openAsynchronously(): Promise<ONX_Model> {
  const file = await open(input);
  const { size } = await file.stat();
  return open3dm({
    length: size,
    slice: async (start, end) => (await file.read(new Uint8Array(end - start), 0, end - start, start)).buffer,
  });
}

if (job === "rename" || job === "rename-async") {
  const model = await (job === "rename" ? read3dmFile(input) : openAsynchronously());
  for (const layer of model.layers) if (layer.index === 3) layer.name = "A longer name";
  await write3dmFile(output, model);
} else {
  // What lies last in the file is past 4 GiB.
  const { layers, objects, userStrings } = await read3dmFile(output);
  deepStrictEqual(
    [layers.byIndex(3)?.name, objects.byIndex(objects.size - 1)?.id, userStrings.get("after")],
    ["A longer name", idAt(objects.size - 1), "the objects"],
  );
}
