import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { deepEqual } from "../../src/archive/structural";
import { drawnGeometry } from "../../src/display/records/drawn-geometry";
import { modelToThree, modelToThreeAsync } from "../../src/display/three/index";
import { read3dm } from "../../src/index";
import { runSteps } from "../../src/model/file/steps";
import { corpus, describeShared, sharedRoot } from "../support/corpus";
import { decoded, described, drawCalls } from "./three-support";

const isMeshed = ({ geometry }) =>
  geometry.type === "ON_Brep" ? geometry.faces.every((face) => face.renderMesh) : /Mesh|Cloud/.test(geometry.type);
const shapeOf = ({ trimCurves, edgeCurves, surfaces, vertices, edges, trims, loops, faces }) => [
  [trimCurves, edgeCurves, surfaces, vertices, edges, trims, loops],
  faces.map(({ deleted, loopIndices, surfaceIndex, reversed }) => [deleted, loopIndices, surfaceIndex, reversed]),
];

it.each(corpus)("reading only what is drawn of $name gives what the ordinary decoders give", async ({ bytes }) => {
  const [whole, lean] = [decoded(bytes()), read3dm(bytes())];
  const [all, alike] = [[...whole.objects], [...lean.objects]];
  const meshed = (list) => ({ objects: list.filter((_, i) => isMeshed(all[i])) });
  expect(described(await modelToThreeAsync(lean, meshed(alike)))).toEqual(
    described(await modelToThreeAsync(whole, meshed(all))),
  );
  const wanted = { hasWires: true };
  for (const [i, { geometry }] of all.entries()) {
    if (geometry.type !== "ON_Brep") continue;
    const brep = runSteps(drawnGeometry("ON_Brep", alike[i].parts.geometry, wanted));
    expect(deepEqual(shapeOf(brep), shapeOf(geometry))).toBe(true);
  }
});

describeShared("a real drawing of thousands of objects", () => {
  it("takes under 50 draw calls when merged", () => {
    const model = read3dm(readFileSync(join(sharedRoot, "drawings/pcb-traces.3dm")));
    expect(drawCalls(modelToThree(model)).length).toBeGreaterThan(5000);
    expect(drawCalls(modelToThree(model, { merge: true })).length).toBeLessThan(50);
  });
});
