import { loadRhino, mapTable, withFile } from "../libraries.js";

/** What a viewer asks of a file, in rhino3dm's words. Both sides run this very program. */
function walk(rhino, file) {
  const sizeOf = (mesh) => {
    const size = mesh ? [mesh.vertices().count, mesh.faces().count] : 0;
    mesh?.delete();
    return size;
  };
  const meshOf = (holder) => sizeOf(holder.getMesh(rhino.MeshType.Render));
  const layers = mapTable(file.layers(), ({ name, color, visible }) => [name, color, visible]);
  const objects = mapTable(file.objects(), (object) => {
    const [attributes, geometry] = [object.attributes(), object.geometry()];
    const row = [geometry.objectType.value, attributes.name, attributes.layerIndex, attributes.objectColor];
    if (geometry instanceof rhino.Brep) row.push(mapTable(geometry.faces(), meshOf));
    else if (geometry instanceof rhino.Extrusion) row.push(meshOf(geometry));
    else if (geometry instanceof rhino.Mesh) row.push(geometry.vertices().count);
    else if (geometry instanceof rhino.Curve) row.push(geometry.degree);
    attributes.delete();
    geometry.delete();
    return row;
  });
  return { layers, objects };
}

const run = (rhino, files) => files.map((bytes) => withFile(rhino, bytes, (file) => walk(rhino, file)));

export const dropInRow = {
  name: "drop-in",
  title: "The drop-in: open and walk the corpus",
  input: "corpus",
  ours: { load: async () => (await import("opennurbs-ts/rhino3dm")).default(), run },
  peer: { load: loadRhino, run },
  target: 2,
  firstTarget: 2,
};
