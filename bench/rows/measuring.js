import { loadOurs } from "../libraries.js";

const ALLOWED_MS = 15_000;

function measureFiles({ quantityTakeOff, read3dm }, files) {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  let [objects, unmeasured] = [0, 0];
  for (const bytes of files) {
    const { totals } = quantityTakeOff(read3dm(bytes));
    objects += totals.objectCount;
    unmeasured += totals.unmeasuredCount;
  }
  const { user, system } = process.cpuUsage(cpuBefore);
  return { objects, unmeasured, wall: performance.now() - start, cpu: (user + system) / 1000 };
}

/** rhino3dm has no areas or volumes, so this row has no peer. */
export const measuringRow = {
  name: "measuring",
  title: "Measure every object: the corpus",
  input: "corpus",
  ours: { load: loadOurs, run: measureFiles },
  remark(result, _, { clock }) {
    return {
      text: `${result.objects.toLocaleString("en")} objects, ${result.unmeasured} not measured.`,
      aims: { [`under ${ALLOWED_MS} ms`]: result[clock] < ALLOWED_MS },
    };
  },
};
