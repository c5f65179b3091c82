import { loadOurs, loadRhino, mapTable, withFile } from "../libraries.js";

/** Files before Rhino 4 may lack ids, and each library then makes up its own. */
const summarize = (lists) =>
  lists.map(({ version, rows }) => rows.map((row) => JSON.stringify(version < 4 ? row.slice(1) : row)).sort());

const ours = {
  load: loadOurs,
  summarize,
  run: ({ read3dm }, files) =>
    files.map((bytes) => {
      const model = read3dm(bytes);
      const layers = Array.from(model.layers, ({ name }) => name);
      const rows = [];
      for (const { attributes, id } of model.objects) rows.push([id, attributes.name, layers[attributes.layerIndex]]);
      // rhino3dm lists lights among the objects, under the name that the light itself holds.
      for (const { attributes, geometry, id } of model.lights) {
        rows.push([id, attributes.name || geometry.name, layers[attributes.layerIndex]]);
      }
      return { version: model.archiveVersion, rows };
    }),
};

const peer = {
  load: loadRhino,
  summarize,
  run: (rhino, files) =>
    files.map((bytes) =>
      withFile(rhino, bytes, (file) => {
        const layers = mapTable(file.layers(), ({ name }) => name);
        const rows = mapTable(file.objects(), (object) => {
          const attributes = object.attributes();
          return [attributes.id, attributes.name, layers[attributes.layerIndex]];
        });
        return { version: file.archiveVersion, rows };
      }),
    ),
};

export const listRows = [
  { name: "list", title: "Open and list id, name and layer: the corpus", target: 12, input: "corpus", ours, peer },
  {
    name: "list-many",
    title: "The same: 100,000 points and lines with names and user strings",
    target: 8,
    input: "objects",
    ours,
    peer,
  },
];
