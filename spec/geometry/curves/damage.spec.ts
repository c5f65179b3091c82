import { expect, it } from "vitest";
import {
  curveToPolyline,
  ON_BinaryArchiveReader,
  ON_BinaryArchiveWriter,
  ON_NurbsCage,
  OpenNurbsError,
} from "../../../src";
import { addGeometryToBox } from "../../../src/geometry/geometry-box";
import { geometryClasses } from "../../../src/geometry/geometry-classes";
import { transformCurve } from "../../../src/transforms/geometry/transform-curve";
import { transformSurface } from "../../../src/transforms/geometry/transform-surface";
import {
  boxBy,
  sampleCurveOnSurface,
  sampleCurves,
  sampleSurfaces,
  sampleXforms,
  seededRandom,
} from "../../support/shapes";

const ROUNDS = Number(process.env.ROUNDS ?? 40);
const xform = sampleXforms["oblique stretch"];
const uses = [
  (shape) => boxBy(addGeometryToBox, shape, xform, 0.01),
  (shape) => shape.toNurbs?.(),
  (shape) => shape.tangentAt?.(0.5) ?? shape.normalAt?.(0.5, 0.5) ?? shape.pointAt(0.5, 0.5, 0.5),
  (shape) => shape.isSingular?.("north") || (shape.normalAt ? shape.isClosed(0) : shape.isClosed),
  (shape) => (shape.tangentAt ? transformCurve(shape, xform) : shape.normalAt && transformSurface(shape, xform)),
  (shape) => shape.type === "ON_PolyCurve" && curveToPolyline(shape, { chordTolerance: 1e300, angleTolerance: 0.5 }),
];

function attempt(run) {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof OpenNurbsError)) throw error;
    return undefined;
  }
}

it.each(
  Object.entries({
    ...sampleCurves(),
    ...sampleSurfaces(),
    "curve on a surface": sampleCurveOnSurface(),
    cage: ON_NurbsCage.fromBox({ min: [0, 0, 0], max: [1, 1, 1] }, [2, 3, 2]),
  }),
)("a damaged %s fails only with our own errors", { tags: "slow" }, (_, original) => {
  const random = seededRandom(9);
  const writer = new ON_BinaryArchiveWriter();
  geometryClasses.write(writer, original);
  let decoded = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = writer.toBytes().slice();
    const at = Math.floor(random() * bytes.length);
    bytes.fill([0, 255, Math.floor(256 * random())][round % 3], at, at + 1 + Math.floor(8 * random() ** 2));
    const shape = attempt(() => geometryClasses.read(new ON_BinaryArchiveReader(bytes, { checkCrc: false })));
    if (!shape) continue;
    decoded++;
    for (const use of uses) attempt(() => use(shape));
  }
  expect(decoded).toBeGreaterThan(0);
});
