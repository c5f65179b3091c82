import { basename } from "node:path";
import { loadOurs } from "../libraries.js";
import { loadRelease } from "../release.js";

const SLOWEST_ALLOWED_MS = 5000;

function meshFile({ meshGeometry, read3dm }, bytes) {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  let [faces, failures] = [0, 0];
  for (const { geometry } of read3dm(bytes).objects) {
    if (geometry.type !== "ON_Brep") continue;
    faces += geometry.faces.length;
    failures += meshGeometry(geometry, { remesh: true }).failures.length;
  }
  const { user, system } = process.cpuUsage(cpuBefore);
  return { faces, failures, wall: performance.now() - start, cpu: (user + system) / 1000 };
}

const run = (library, files) => files.map((bytes) => meshFile(library, bytes));

/** rhino3dm cannot mesh, so the peer is our own first release. */
export const meshingRow = {
  name: "meshing",
  title: "Mesh every brep, stored meshes ignored: the corpus, against release 1.0.0",
  input: "corpus",
  target: 4,
  needsRelease: true,
  ours: { load: loadOurs, run },
  peer: { load: loadRelease, run },
  compared: (files) => files.map(({ faces, failures }) => ({ faces, failures })),
  remark(files, _, { paths, clock }) {
    const total = (key) => files.reduce((sum, file) => sum + file[key], 0);
    const slowest = files.reduce((a, b) => (b[clock] > a[clock] ? b : a));
    const count = (number) => Math.round(number).toLocaleString("en");
    return {
      text:
        `${count((1000 * total("faces")) / total(clock))} faces a second (${count(total("faces"))} faces, ` +
        `${total("failures")} failed). The slowest file, ${basename(paths[files.indexOf(slowest)])}, ` +
        `takes ${count(slowest[clock])} ms.`,
      aims: { [`no file over ${SLOWEST_ALLOWED_MS} ms`]: slowest[clock] < SLOWEST_ALLOWED_MS },
    };
  },
};
