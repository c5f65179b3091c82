import { loadOurs, loadRhino, mapTable, withFile } from "../libraries.js";

const NEW_NAME = "Renamed";

/** Both sides' files are read back by rhino3dm. */
async function summarize(saved) {
  const rhino = await loadRhino();
  return saved.map((bytes) =>
    withFile(rhino, bytes, (file) => {
      const layers = mapTable(file.layers(), ({ name }) => name);
      if (layers[0] !== NEW_NAME) throw new Error("A layer was not renamed.");
      return { layers, objects: file.objects().count };
    }),
  );
}

export const renameRow = {
  name: "rename",
  title: "Open, rename a layer, save: the corpus",
  target: 30,
  input: "corpus",
  ours: {
    load: loadOurs,
    summarize,
    run: ({ read3dm, write3dm }, files) =>
      files.map((bytes) => {
        const model = read3dm(bytes);
        model.layers.byIndex(0).name = NEW_NAME;
        return write3dm(model);
      }),
  },
  peer: {
    load: loadRhino,
    summarize,
    run: (rhino, files) =>
      files.map((bytes) =>
        withFile(rhino, bytes, (file) => {
          file.layers().get(0).name = NEW_NAME;
          return file.toByteArray();
        }),
      ),
  },
};
