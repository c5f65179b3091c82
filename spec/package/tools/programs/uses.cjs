// Does some real work with each entry. It imports none of them, so that one file serves every module system.
// It is ASCII, like the package, for the pages that declare no charset.
const NAME = "T\u00fcr \u9580";

const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
const letters = (bytes) => String.fromCharCode(...bytes);
const triangle = (on) => on.ON_Mesh.fromArrays({ vertices: [0, 0, 0, 4, 0, 0, 0, 3, 0] });
const trianglesIn = (on, model) =>
  [...model.objects].reduce((sum, { geometry }) => sum + on.meshTriangles(geometry).length / 3, 0);

/** What a job gives, or else the message or code of our error. */
async function attempt(on, job, key = "message") {
  try {
    return await job();
  } catch (error) {
    if (error instanceof on.OpenNurbsError) return error[key];
    throw error;
  }
}

function boxModel(on) {
  const model = new on.ONX_Model();
  model.objects.add(on.brepFromBox({ min: [0, 0, 0], max: [2, 3, 4] }), { name: NAME });
  return model;
}

const USES = {
  async index({ index: on, sample }) {
    const bytes = bytesOf(sample);
    const model = on.read3dm(bytes);
    const objectCount = [...model.objects].filter(({ geometry }) => geometry.type).length;
    const unchanged = `${on.write3dm(model)}` === `${bytes}`;
    const { id } = model.objects.add(on.ON_Text.fromPoint("Gr\u00f6\u00dfe 5 \u20ac", [0, 0, 0]), { name: NAME });
    const saved = on.read3dm(on.write3dm(model, { reencode: true }));
    const { attributes, geometry } = [...saved.objects].find((object) => object.id === id);
    return {
      objectCount,
      unchanged,
      name: attributes.name,
      text: geometry.plainText,
      fromBlob: (await on.open3dm(new Blob([bytes]))).objects.size,
      png: letters(on.writePng(boxModel(on), { width: 16, height: 16 }).subarray(1, 4)),
    };
  },

  async fonts({ index: on, fonts: { loadFonts } }) {
    const text = on.ON_Text.fromPoint("B", [0, 0, 0]);
    return { contours: on.annotationCurves(new on.ONX_Model(), text, { fonts: await loadFonts() }).length };
  },

  async gltf({ index: on, gltf }) {
    const glb = await gltf.writeGlb(boxModel(on));
    const { model } = await gltf.readGltf(glb);
    return {
      magic: letters(glb.subarray(0, 4)),
      triangles: trianglesIn(on, model),
      name: [...model.objects][0].attributes.name,
      meshes: gltf.modelFromGltf(gltf.modelToGltf(model)).model.objects.size,
    };
  },

  async three({ index: on, three: { modelFromThree, modelToThree, OpenNurbsLoader } }) {
    const loader = new OpenNurbsLoader();
    return {
      triangles: trianglesIn(on, modelFromThree(modelToThree(boxModel(on))).model),
      loaded: trianglesIn(on, modelFromThree(await loader.parseAsync(on.write3dm(boxModel(on)))).model),
      error: await attempt(on, () => loader.parse(new ArrayBuffer(64)), "code"),
    };
  },

  async rhino3dm({ index: on, rhino3dm, sample }) {
    const { DracoCompression, File3dm, Mesh } = await rhino3dm();
    const file = File3dm.fromByteArray(File3dm.fromByteArray(bytesOf(sample)).toByteArray());
    const mesh = new Mesh();
    for (let i = 0; i < 3; i++) mesh.vertices().add(i, i * i, 0);
    mesh.faces().addTriFace(0, 1, 2);
    const unpacked = () => DracoCompression.decompressBase64String(DracoCompression.compress(mesh).toBase64String());
    return {
      objectCount: file.objects().count,
      isModel: file.toModel() instanceof on.ONX_Model,
      draco: await attempt(on, () => unpacked().faces().count),
    };
  },

  async node({ index: on, node: { loadDraco, read3dmFile, readScanFile, write3dmFile } }) {
    const path = `${crypto.randomUUID()}.3dm`;
    await write3dmFile(path, await read3dmFile("model.3dm"));
    await write3dmFile(path, boxModel(on));
    const model = await read3dmFile(path);
    return {
      isModel: model instanceof on.ONX_Model,
      overwritten: [...model.objects][0].attributes.name,
      missing: await attempt(on, () => read3dmFile("missing.3dm"), "code"),
      draco: await attempt(on, () => on.decodeDraco(on.encodeDraco(triangle(on), loadDraco()), loadDraco()).faceCount),
      laz: await attempt(on, async () => [...(await readScanFile("point.laz")).scans[0].cloud.points]),
    };
  },
};

/** Uses each entry that is given. */
exports.useAll = async (entries) => {
  const outcome = {};
  for (const [name, use] of Object.entries(USES)) if (entries[name]) outcome[name] = await use(entries);
  return outcome;
};
