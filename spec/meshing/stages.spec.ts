import { expect, it, onTestFinished, vi } from "vitest";
import { brepFromBox } from "../../src/geometry/brep/create-brep";
import { meshGeometry, meshingSteps } from "../../src/meshing/mesh-geometry";
import { Allocator } from "../../src/meshing/workspace";
import { runSteps } from "../../src/model/file/steps";
import { shapes } from "./support";

const arraysOf = ({ meshes }) => meshes.map(({ vertices, faces, normals }) => [vertices, faces, normals].join());

it("gives the same meshes though other objects are meshed in its pauses, and leaves earlier ones alone", () => {
  const { sphere, cylinder, pipe, "tilted torus": torus } = shapes();
  const options = { remesh: true };
  const all = [sphere, cylinder, pipe, torus];
  const first = all.map((geometry) => meshGeometry(geometry, options));
  const wanted = first.map(arraysOf);

  const jobs = all.map((geometry) => meshingSteps(geometry, options));
  const results = [];
  while (all.some((_, i) => !results[i])) for (const [i, job] of jobs.entries()) results[i] ??= job.next().value;
  expect(results.map(arraysOf)).toEqual(wanted);
  expect(first.map(arraysOf)).toEqual(wanted);
});

it("gives the same meshes after one was left midway, and if that one goes on later", () => {
  const { sphere, "tilted torus": torus } = shapes();
  const options = { remesh: true };
  const wanted = [sphere, torus].map((geometry) => arraysOf(meshGeometry(geometry, options)));
  const [left, ended] = [meshingSteps(sphere, options), meshingSteps(torus, options)];
  for (let i = 0; i < 3; i++) expect([left.next().done, ended.next().done]).toEqual([false, false]);
  ended.return();
  const between = meshGeometry(torus, options);
  expect([runSteps(left), between].map(arraysOf)).toEqual(wanted);
});

it("gives the same meshes whatever its memory held before", () => {
  const meshAll = () => Object.values(shapes()).map((geometry) => arraysOf(meshGeometry(geometry, { remesh: true })));
  const wanted = meshAll();
  const { doubles, integers } = Allocator.prototype;
  onTestFinished(() => void Object.assign(Allocator.prototype, { doubles, integers }));
  Allocator.prototype.doubles = (count) => new Float64Array(count).fill(Number.NaN);
  Allocator.prototype.integers = (count) => new Int32Array(count).fill(2 ** 30 + 1);
  expect(meshAll()).toEqual(wanted);
});

it("meshes where there is no WeakRef", () => {
  onTestFinished(() => void vi.unstubAllGlobals());
  const box = brepFromBox({ min: [0, 0, 0], max: [1, 1, 1] });
  vi.stubGlobal("WeakRef", undefined);
  expect(meshGeometry(box).meshes).toHaveLength(6);
});

it("pauses more often in a large face than in a small one", () => {
  const pauses = (options) => [...meshingSteps(shapes().sphere, { remesh: true, ...options })].length;
  expect(pauses({})).toBeGreaterThan(pauses({ chordTolerance: 5, angleTolerance: 1 }));
});

it("pauses all through the first triangulation of a face, so that twice the triangles take twice the pauses", () => {
  for (const chordTolerance of [1e-2, 1e-3]) {
    const job = meshingSteps(shapes().sphere, { remesh: true, chordTolerance });
    let [pauses, step] = [0, job.next()];
    for (; !step.done; step = job.next()) pauses++;
    expect(pauses).toBeGreaterThan(step.value.meshes[0].faceCount / 500);
  }
});
