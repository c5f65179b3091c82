import { expect, it } from "vitest";
import { meshGeometry, meshingSteps } from "../../src/meshing/mesh-geometry";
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

it("pauses more often in a large face than in a small one", () => {
  const pauses = (options) => [...meshingSteps(shapes().sphere, { remesh: true, ...options })].length;
  expect(pauses({})).toBeGreaterThan(pauses({ chordTolerance: 5, angleTolerance: 1 }));
});
