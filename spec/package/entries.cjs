// Uses the entries together, through `import` or `require` as the first argument says. A second one leaves out display.
const assert = require("node:assert/strict");

const [how, coreOnly] = process.argv.slice(2);
const load = how === "import" ? (name) => import(name) : require;

async function useDisplay(model, OpenNurbsError) {
  const { modelToGltf, writeGlb } = await load("opennurbs-ts/gltf");
  const { Document } = await load("@gltf-transform/core");
  const document = await modelToGltf(model);
  assert.ok(document instanceof Document && document.getRoot().listMeshes().length > 0);
  assert.equal(Buffer.from(await writeGlb(model)).toString("latin1", 0, 4), "glTF");

  const { OpenNurbsLoader, modelToThree } = await load("opennurbs-ts/three");
  const { Group } = await load("three");
  const group = modelToThree(model);
  assert.ok(group instanceof Group && group.children.length > 0);
  assert.throws(() => new OpenNurbsLoader().parse(new ArrayBuffer(64)), OpenNurbsError);
}

async function main() {
  const { read3dm, write3dm, ON_SHA1_Hash, ONX_Model, OpenNurbsError } = await load("opennurbs-ts");
  const { read3dmFile } = await load("opennurbs-ts/node");
  const model = await read3dmFile("model.3dm");
  assert.ok(model instanceof ONX_Model);
  await assert.rejects(read3dmFile(__filename), OpenNurbsError);

  const bytes = write3dm(model, { reencode: true });
  const sha1 = require("node:crypto").createHash("sha1").update(bytes).digest("hex");
  assert.equal(`${ON_SHA1_Hash.bufferContentHash(bytes)}`.toLowerCase(), sha1);
  const dropIn = await load("opennurbs-ts/rhino3dm");
  const rhino = await (how === "import" ? dropIn.default : dropIn)();
  assert.ok(rhino.File3dm.fromByteArray(bytes).toModel() instanceof ONX_Model);
  if (!coreOnly) await useDisplay(read3dm(bytes), OpenNurbsError);
  console.log("done");
}

main();
