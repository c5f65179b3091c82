// Uses every entry through `import` or `require`, as its argument says, on a model that the main entry made.
const assert = require("node:assert/strict");

const load = process.argv[2] === "import" ? (name) => import(name) : require;

async function main() {
  const { read3dm, ONX_Model, OpenNurbsError } = await load("opennurbs-ts");
  const { read3dmFile } = await load("opennurbs-ts/node");
  const { modelToGltf, writeGlb } = await load("opennurbs-ts/gltf");
  const { Document } = await load("@gltf-transform/core");

  assert.ok((await read3dmFile("model.3dm")) instanceof ONX_Model);
  await assert.rejects(read3dmFile(__filename), OpenNurbsError);

  const model = read3dm(require("node:fs").readFileSync("model.3dm"));
  const document = await modelToGltf(model);
  assert.ok(document instanceof Document && document.getRoot().listMeshes().length > 0);
  assert.equal(Buffer.from(await writeGlb(model)).toString("latin1", 0, 4), "glTF");

  if (process.argv[3] !== "without-three") {
    const { ModelLoader, modelToThree } = await load("opennurbs-ts/three");
    const { Group } = await load("three");
    const group = modelToThree(model);
    assert.ok(group instanceof Group && group.children.length > 0);
    assert.throws(() => new ModelLoader().parse(new ArrayBuffer(64)), OpenNurbsError);
  }
  console.log("done");
}

main();
