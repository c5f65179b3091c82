import { fileURLToPath } from "node:url";

// These rows run in Chromium, so each brings its own race. It is imported only then, to keep it out of measured processes.
const raceModule = () => import("../browser/race.js");

const SMALL_FILE = fileURLToPath(new URL("../../test-data/blocks-library-v8.3dm", import.meta.url));

/** One of Node's rows, run in a page. */
const inPage = (name, title, file) => ({
  name: `browser-${name}`,
  title: `In Chromium: ${title}`,
  input: file ? undefined : "corpus",
  needsChromium: true,
  race: async (paths, clock) => (await raceModule()).raceRowInBrowser(name, file ? [file] : paths, clock),
});

export const browserRows = [
  inPage("start-up", "load the library, then open and list a small file", SMALL_FILE),
  inPage("list", "open and list the corpus"),
  inPage("decode", "decode everything"),
  inPage("drop-in", "walk the corpus through the drop-in"),
  inPage("rename", "open, rename a layer, save"),
  {
    name: "browser",
    title:
      "In Chromium: from bytes to a three.js scene, with loading the library, against Rhino3dmLoader: the median file",
    input: "corpus",
    target: 5,
    needsChromium: true,
    race: async (paths, clock) => (await raceModule()).raceInBrowser(paths, clock),
  },
  {
    name: "blocking",
    title:
      "In Chromium: `loadAsync` alone, with its download: the mesh, the 100,000 objects, the 2 million points, and a brep of 10,000 faces",
    input: ["mesh", "objects", "cloud", "faces"],
    needsChromium: true,
    race: async (paths, clock) => (await raceModule()).timeBlocking(paths, clock),
  },
];
