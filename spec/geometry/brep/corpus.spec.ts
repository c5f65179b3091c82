import { describe, expect, it } from "vitest";
import { addBrepToBox } from "../../../src/geometry/brep/brep-box";
import { addExtrusionToBox } from "../../../src/geometry/extrusion/extrusion-box";
import { meshArea } from "../../../src/geometry/mesh/mesh-area";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { intervalAt } from "../../../src/math/vector";
import { solidsOf } from "../../support/breps";
import { corpus } from "../../support/corpus";

const sampleOf = (surface) => surface.pointAt(intervalAt(surface.domain(0), 0.37), intervalAt(surface.domain(1), 0.61));

function summaryOf(geometry) {
  if (geometry.type === "ON_Extrusion") {
    const { path, pathRange, profiles, caps } = geometry;
    const ends = pathRange.map((t) => path[0].map((x, i) => intervalAt([x, path[1][i]], t)));
    const capCount = profiles[0]?.isClosed ? caps.filter(Boolean).length : 0;
    return { path: ends, profiles: profiles.length, caps: capCount, at: sampleOf(geometry) };
  }
  const meshes = geometry.faces.map((face) => face.renderMesh).filter(Boolean);
  return {
    ...Object.fromEntries(["faces", "loops", "trims", "edges", "vertices"].map((key) => [key, geometry[key].length])),
    solid: geometry.isSolid,
    meshedFaces: meshes.length,
    meshVertices: meshes.reduce((sum, mesh) => sum + mesh.vertexCount, 0),
    meshArea: meshes.reduce((sum, mesh) => sum + meshArea(mesh), 0),
    at: geometry.faces[0] && sampleOf(geometry.surfaces[geometry.faces[0].surfaceIndex]),
  };
}

function isNear(got, want, ratio) {
  if (Array.isArray(want)) return want.every((item, i) => isNear(got[i], item, ratio));
  return got === want || Math.abs(got - want) <= ratio * Math.max(1, Math.abs(want));
}

const files = corpus.filter((file) =>
  file.expected().objects.some((object) => /^ON_(Brep|Extrusion)$/.test(object.class)),
);

describe.each(files)("the breps and extrusions of $name", (file) => {
  it("have the expected values and boxes", () => {
    const faults = [];
    for (const { geometry, expected, index, absoluteTolerance } of solidsOf(file)) {
      expect(geometry.type).toBe(expected.class);
      if (!expected.at) continue;
      for (const [key, value] of Object.entries(summaryOf(geometry))) {
        if (key in expected && !isNear(value, expected[key], key === "meshArea" ? 1e-6 : 1e-9)) {
          faults.push(`${index}.${key} is ${value}, not ${expected[key]}`);
        }
      }
      const box = new BoxBuilder();
      (geometry.type === "ON_Brep" ? addBrepToBox : addExtrusionToBox)(box, geometry, undefined, absoluteTolerance);
      const { innerBox = [box.min, box.max], outerBox = [box.min, box.max] } = expected;
      const slack = 2 * absoluteTolerance + 1e-6 * Math.max(...outerBox.flat().map(Math.abs));
      const holds = (big, small) =>
        [0, 1, 2].every((i) => big[0][i] <= small[0][i] + slack && big[1][i] >= small[1][i] - slack);
      if (!holds([box.min, box.max], innerBox) || !holds(outerBox, [box.min, box.max])) {
        faults.push(`${index}: ${JSON.stringify({ box, innerBox, outerBox, slack })}`);
      }
    }
    expect(faults).toEqual([]);
  });
});
