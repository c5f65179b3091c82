import { join } from "node:path";
import { chosenFolder, hasShared, modelsUnder, sharedRoot } from "../spec/support/real-files/folder.js";
import { survey } from "../spec/support/real-files/survey.js";

function chosenFiles() {
  const folder = chosenFolder();
  if (!folder) return [];
  const files = survey(folder);
  const sound = files.filter(({ kind }) => kind === "sound");
  const reason = "from Rhino 1, refused by rhino3dm or too large for it";
  if (sound.length === 0) throw new Error(`Every 3dm file in ${folder} is ${reason}.`);
  if (sound.length < files.length) console.error(`Left out: ${files.length - sound.length} files that are ${reason}.`);
  return sound;
}

/** The real files that both libraries can read. A wrong CORPUS_DIR ends the run. */
export function corpusPaths() {
  try {
    const files = hasShared
      ? modelsUnder(join(sharedRoot, "corpus/opennurbs")).filter(({ name }) => !name.startsWith("V1"))
      : chosenFiles();
    return files.map(({ path }) => path);
  } catch (error) {
    console.error(error.message);
    process.exit(2);
  }
}
