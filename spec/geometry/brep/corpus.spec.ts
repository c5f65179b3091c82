import { describe, expect, it } from "vitest";
import { addBrepToBox } from "../../../src/geometry/brep/brep-box";
import { addExtrusionToBox } from "../../../src/geometry/extrusion/extrusion-box";
import { meshArea } from "../../../src/geometry/mesh/mesh-area";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { intervalAt } from "../../../src/math/vector";
import { read3dm } from "../../../src/model/read";
import { complaintAbout, dropMeshes, recordOf, solidsOf, withRhinoRecord } from "../../support/breps";
import { corpus } from "../../support/corpus";
import { withRhino } from "../../support/rhino3dm";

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

  it("leave no bytes unread", () => {
    const warnings = [];
    for (const object of read3dm(file.bytes()).objects) {
      if (!/^ON_(Brep|Extrusion)$/.test(object.storedType)) continue;
      const stored = object.parts.geometry;
      stored.decodeSource({ ...stored.excerpt.setup, onWarning: (warning) => warnings.push(warning) });
    }
    expect(warnings).toEqual([]);
  });

  it("are the same to rhino3dm when encoded again, and stay valid in Rhino 5 to 8", () => {
    const { archiveVersion, openNurbsVersion } = read3dm(file.bytes());
    const faults = [];
    withRhino(file.bytes(), (original) => {
      const objects = original.objects();
      for (const { geometry, index } of solidsOf(file)) {
        const theirs = objects.get(index).geometry();
        const record = recordOf(geometry, { archiveVersion, openNurbsVersion, reencode: true });
        if (record.losses.length > 0) faults.push(`${index} loses ${record.losses[0].message}`);
        if (withRhinoRecord(record, (ours) => ours.encode().data) !== theirs.encode().data)
          faults.push(`${index} differs`);
        // Each object tries one version, and neighbours try the others.
        const target = { archiveVersion: [50, 60, 70, 80][index % 4] };
        const complaint = complaintAbout(dropMeshes(geometry), target);
        if (complaint && theirs.isValid) faults.push(`${index} in ${target.archiveVersion}: ${complaint}`);
        theirs.delete();
      }
    });
    expect(faults).toEqual([]);
  });
});
