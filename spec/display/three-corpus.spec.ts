import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { ON_BinaryArchiveReader } from "../../src/archive/reader";
import { deepEqual } from "../../src/archive/structural";
import { drawnGeometry, hasDrawnPart } from "../../src/display/records/drawn-geometry";
import { inSlices } from "../../src/display/scene/slices";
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

it.each(corpus)("no sound record of $name fails, or falls back on the ordinary decoder", async ({ bytes }) => {
  const model = read3dm(bytes());
  const fail = vi.spyOn(ON_BinaryArchiveReader.prototype, "fail");
  onTestFinished(() => fail.mockRestore());
  for (const { storedType, parts } of model.objects) {
    if (!hasDrawnPart(storedType)) continue;
    const peek = vi.spyOn(parts.geometry, "peek");
    for (const isAll of [false, true]) {
      const wanted = { mayWait: isAll, hasUvs: isAll, hasWires: isAll, hasStoredMeshes: true };
      const drawn = await inSlices(drawnGeometry(storedType, parts.geometry, wanted), {});
      // Rhino 2's breps have a layout of their own.
      if (storedType === "ON_Brep" && model.archiveVersion === 2) continue;
      expect(peek).not.toHaveBeenCalled();
      if (storedType !== "ON_Brep") continue;
      expect(
        drawn.faces.filter(({ deleted, storedRenderMesh }) => !deleted && storedRenderMesh?.isHeld === false),
      ).toEqual([]);
    }
  }
  expect(fail).not.toHaveBeenCalled();
});

describeShared("a real drawing of thousands of objects", () => {
  it("takes under 50 draw calls when merged", () => {
    const model = read3dm(readFileSync(join(sharedRoot, "drawings/pcb-traces.3dm")));
    expect(drawCalls(modelToThree(model)).length).toBeGreaterThan(5000);
    expect(drawCalls(modelToThree(model, { merge: true })).length).toBeLessThan(50);
  });
});
