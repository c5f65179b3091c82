import { ON_Mesh, ON_SHA1_Hash, read3dm, write3dm } from "opennurbs-ts";

function isRefused(action) {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}

/** Renames the mesh in a model, adds a moved copy of its vertices, and writes the model. */
export async function edit() {
  const refused = {
    eval: isRefused(() => new Function("")),
    webAssembly: isRefused(() => new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0))),
  };
  const model = read3dm(await (await fetch("/model.3dm")).arrayBuffer());
  const [{ attributes, geometry }] = model.objects;
  attributes.name = "Edited";
  const vertices = geometry.vertices.map((value) => value + 1);
  model.objects.add(ON_Mesh.fromArrays({ vertices, triangles: [0, 1, 2] }));
  const bytes = write3dm(model);
  return { refused, bytes: [...bytes], sha1: ON_SHA1_Hash.bufferContentHash(bytes).toString() };
}
