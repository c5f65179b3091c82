// These rows run in Chromium, so each brings its own race. It is imported only then, to keep it out of measured processes.
const raceModule = () => import("../browser/race.js");

export const browserRows = [
  {
    name: "browser",
    title:
      "In Chromium, from bytes to a three.js scene, with loading the library, against Rhino3dmLoader: the median file",
    input: "corpus",
    target: 5,
    needsChromium: true,
    race: async (paths, clock) => (await raceModule()).raceInBrowser(paths, clock),
  },
  {
    name: "blocking",
    title:
      "In Chromium, `loadAsync` alone, with its download: the mesh, the 100,000 objects, the 2 million points, and a brep of 10,000 faces",
    input: ["mesh", "objects", "cloud", "faces"],
    needsChromium: true,
    race: async (paths, clock) => (await raceModule()).timeBlocking(paths, clock),
  },
];
