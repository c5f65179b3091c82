import { loadOurs, loadRhino, withFile } from "../libraries.js";
import { loadRelease } from "../release.js";

const run = ({ read3dm, write3dm }, files) =>
  files.map((bytes) => write3dm(read3dm(bytes), { version: 8, allowLoss: true }));

/** Both sides' files are read back by rhino3dm. */
async function summarize(saved) {
  const rhino = await loadRhino();
  return saved.map((bytes) =>
    withFile(rhino, bytes, (file) => ({
      version: file.archiveVersion,
      layers: file.layers().count,
      objects: file.objects().count,
    })),
  );
}

export const convertRow = {
  name: "convert",
  title: "Open and save for Rhino 8: the corpus, against release 1.0.0",
  input: "corpus",
  target: 2,
  needsRelease: true,
  ours: { load: loadOurs, run, summarize },
  peer: { load: loadRelease, run, summarize },
};
