import { loadOurs } from "../libraries.js";

const CURVES = 100_000;
const DRAGS = 500;
const ALLOWED_MS = 16;
const KINDS = ["end", "middle", "center", "vertex", "quadrant", "intersection", "near"];

/** A box in a drawing 1,000 across: short lines, circles, and lines and splines that cross all of it, a quarter each. */
async function load() {
  const { ON_ArcCurve, ON_LineCurve, ON_NurbsCurve, ONX_Model, ScaleBox } = await loadOurs();
  let state = 1;
  const any = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (1000 * state) / 2 ** 32;
  };
  const makers = [
    (x, y) => ON_LineCurve.fromPoints([x, y, 0], [x + any() / 200, y + any() / 200, 0]),
    (x, y) => ON_ArcCurve.circle([x, y, 0], 1 + any() / 300),
    (x, y) => ON_LineCurve.fromPoints([x, 0, 0], [y, 1000, 0]),
    () => ON_NurbsCurve.fromControlPoints([0, 250, 500, 750, 1000].map((x) => [x, any(), 0])),
  ];
  const model = new ONX_Model();
  for (let i = 0; i < CURVES; i++) model.objects.add(makers[i % makers.length](any(), any()));
  const box = new ScaleBox(model, model.objects.add(ON_LineCurve.fromPoints([-20, 0, 0], [-10, 0, 0])));
  const start = performance.now();
  await box.prepareSnaps(KINDS);
  return { box, indexing: performance.now() - start, targets: Array.from({ length: DRAGS }, () => [any(), any()]) };
}

function dragAbout({ box, indexing, targets }) {
  const times = targets.map(([x, y]) => {
    const start = performance.now();
    // Ten pixels, in a view a thousand high.
    const ray = { origin: [500, -800, 1400], direction: [x - 500, y + 800, -1400], angle: 0.008 };
    box.drag({ x: "max" }, box.findSnap(ray, { kinds: KINDS })?.point ?? [x, y, 0]);
    return performance.now() - start;
  });
  times.sort((a, b) => a - b);
  return { indexing, median: times[DRAGS >> 1], slow: times[Math.floor(0.99 * DRAGS)] };
}

/** rhino3dm has no snaps, so this row has no peer. */
export const snapRow = {
  name: "snaps",
  title: "Drag a scale box 500 times, with every kind of snap, among 100,000 curves",
  ours: { load, run: dragAbout },
  remark({ indexing, median, slow }) {
    return {
      text:
        `Half of the curves cross the whole model. Indexing them takes ${(indexing / 1000).toFixed(1)} s. The median ` +
        `drag takes ${median.toFixed(1)} ms and the 99th percentile ${slow.toFixed(1)} ms.`,
      aims: { [`99% of drags under ${ALLOWED_MS} ms`]: slow < ALLOWED_MS },
    };
  },
};
