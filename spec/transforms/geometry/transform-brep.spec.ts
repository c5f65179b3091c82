import { describe, expect, it } from "vitest";
import { ON_Plane, ON_Xform } from "../../../src";
import { brepFromBox, brepFromSurface } from "../../../src/geometry/brep/create-brep";
import { ON_ArcCurve } from "../../../src/geometry/curves/arc-curve";
import { extrusionFromCurve } from "../../../src/geometry/extrusion/create-extrusion";
import { brepFromExtrusion } from "../../../src/geometry/extrusion/extrusion-brep";
import { ON_Mesh } from "../../../src/geometry/mesh/mesh";
import { ON_RevSurface } from "../../../src/geometry/surfaces/rev-surface";
import { distance, intervalAt, length } from "../../../src/math/vector";
import { transformBrep } from "../../../src/transforms/geometry/transform-brep";
import { transformCurveWithMap } from "../../../src/transforms/geometry/transform-curve";
import { transformExtrusion } from "../../../src/transforms/geometry/transform-extrusion";
import { complaintAbout, dropMeshes, solidsOf, volumeOf } from "../../support/breps";
import { corpus } from "../../support/corpus";

const tilted = ON_Plane.fromNormal([3, -2, 5], [1, 2, 3]);
const maps = {
  rotation: ON_Xform.rotation(0.7, [1, 2, 3], [4, 5, 6]),
  mirror: ON_Xform.mirror(tilted),
  stretch: ON_Xform.scaleInPlane(tilted, 2.5, 0.6, 1.3),
};
const transform = (geometry, xform) =>
  (geometry.type === "ON_Brep" ? transformBrep : transformExtrusion)(geometry, xform);
const FRACTIONS = [0, 0.29, 0.83, 1];

/** How far `point` is from the closest point of `pointAt` near a parameter. */
function gapNear(pointAt, domain, fraction, point) {
  let [best, step] = [fraction, 0.02];
  const gapAt = (s) => distance(pointAt(intervalAt(domain, s)), point);
  let gap = gapAt(best);
  while (step > 1e-12 && gap > 1e-9) {
    const next = [best - step, best + step].find((s) => s >= 0 && s <= 1 && gapAt(s) < gap);
    if (next === undefined) step /= 2;
    else [best, gap] = [next, gapAt(next)];
  }
  return gap;
}

/** The furthest that a point of the result lies from where the source's point should have gone. */
function worstGap(source, result, xform) {
  let worst = 0;
  const compare = (before, after, domain, isSameWay = true) => {
    for (const s of FRACTIONS) {
      const wanted = xform.applyToPoint(before(intervalAt(domain, s)));
      const exact = distance(after(intervalAt(domain, s)), wanted);
      worst = Math.max(worst, exact < 1e-7 || (isSameWay && s % 1 === 0) ? exact : gapNear(after, domain, s, wanted));
    }
  };
  if (source.type === "ON_Extrusion") {
    const along = (extrusion, s) => (t) => {
      const v = intervalAt(extrusion.pathDomain, s);
      return extrusion.transposed ? extrusion.pointAt(v, t) : extrusion.pointAt(t, v);
    };
    for (const s of [0, 1]) {
      compare(along(source, s), along(result, xform.reversesOrientation ? 1 - s : s), source.profile.domain);
    }
    return worst;
  }
  for (const [i, { point }] of source.vertices.entries()) {
    worst = Math.max(worst, distance(xform.applyToPoint(point), result.vertices[i].point));
  }
  for (const [i, { domain }] of source.edges.entries()) {
    compare(
      (t) => source.edgePointAt(i, t),
      (t) => result.edgePointAt(i, t),
      domain,
    );
  }
  for (const [i, { domain, loopIndex }] of source.trims.entries()) {
    const through = (brep) => (t) => brep.facePointAt(source.loops[loopIndex].faceIndex, ...brep.trimPointAt(i, t));
    compare(through(source), through(result), domain);
  }
  return worst;
}

describe("transforming the corpus's breps and extrusions", () => {
  it.each(corpus)("moves their points and keeps them valid in $name", (file) => {
    const faults = [];
    for (const { geometry, expected, index, absoluteTolerance } of solidsOf(file)) {
      if (!expected.at) continue;
      dropMeshes(geometry);
      // Every object is stretched; neighbours share the other two maps unless ALL_MAPS is set.
      for (const name of process.env.ALL_MAPS ? Object.keys(maps) : ["stretch", index % 2 ? "mirror" : "rotation"]) {
        const result = transform(geometry, maps[name]);
        const gap = worstGap(geometry, result, maps[name]);
        if (!(gap <= absoluteTolerance / 10)) faults.push(`${index} ${name}: a point is off by ${gap}`);
        if (result.isSolid !== geometry.isSolid) faults.push(`${index} ${name}: solidity changed`);
        const complaint = complaintAbout(result);
        if (complaint && !complaintAbout(geometry)) faults.push(`${index} ${name}: ${complaint}`);
      }
    }
    expect(faults).toEqual([]);
  });
});

const halfCircle = new ON_ArcCurve({ plane: ON_Plane.worldYZ, radius: 2, angles: [-Math.PI / 2, Math.PI / 2] });
const triangle = () =>
  ON_Mesh.fromArrays({
    vertices: [0, 0, 0, 1, 0, 0, 0, 0, 1],
    triangles: [0, 1, 2],
    normals: [0, -1, 0, 0, -1, 0, 0, -1, 0],
  });

describe("transformBrep", () => {
  it.each(Object.keys(maps))("keeps a sphere facing outward under a %s, and its input unchanged", (name) => {
    const sphere = brepFromSurface(new ON_RevSurface({ profile: halfCircle }));
    const before = sphere.clone();
    const volume = (32 / 3) * Math.PI * Math.abs(maps[name].determinant);
    expect(volumeOf(transformBrep(sphere, maps[name]))).toBeCloseTo(volume, 4);
    expect(sphere).toEqual(before);
  });

  it("turns a mirrored face's mesh with the face, and scales tolerances", () => {
    const box = brepFromBox({ min: [0, 0, 0], max: [1, 1, 1] });
    box.faces[0].renderMesh = triangle();
    box.edges[0].tolerance = 0.001;
    box.userStrings.set("part", "lid");
    const result = transformBrep(box, ON_Xform.scaleInPlane(ON_Plane.worldXY, 1, -3, 1));
    expect(result.faceNormalAt(0, 0.5, 0.5)[1]).toBeCloseTo(1);
    expect(result.faces[0].renderMesh.normals[1]).toBe(1);
    expect([...result.faces[0].renderMesh.faces]).toEqual([0, 2, 1, 1]);
    expect(result.edges[0].tolerance).toBeCloseTo(0.003, 12);
    expect(result.userStrings.get("part")).toBe("lid");
  });

  it("keeps the ends of an edge that uses part of an arc", () => {
    const brep = brepFromSurface(new ON_RevSurface({ profile: halfCircle }));
    brep.edgeCurves[0] = new ON_ArcCurve({ plane: ON_Plane.worldYZ, radius: 2, angles: [-2, 2.5], domain: [-2, 2.5] });
    brep.edges[0].curveDomain = [-Math.PI / 2, Math.PI / 2];
    const result = transformBrep(brep, maps.stretch);
    expect(transformCurveWithMap(brep.edgeCurves[0], maps.stretch).map.isIdentity).toBe(false);
    expect(worstGap(brep, result, maps.stretch)).toBeLessThan(1e-7);
    expect(complaintAbout(result)).toBe("");
  });
});

describe("transformExtrusion", () => {
  const pipe = () => {
    const extrusion = extrusionFromCurve(ON_ArcCurve.circle([0, 0, 0], 2), 5, {
      holes: [ON_ArcCurve.circle([0, 0, 0], 1)],
    });
    extrusion.renderMesh = triangle();
    extrusion.userStrings.set("part", "pipe");
    return extrusion;
  };

  it.each(Object.keys(maps))("keeps an extrusion and its mesh under a %s", (name) => {
    const result = transformExtrusion(pipe(), maps[name]);
    expect(result.type).toBe("ON_Extrusion");
    expect(complaintAbout(result)).toBe("");
    expect(volumeOf(brepFromExtrusion(result))).toBeCloseTo(15 * Math.PI * Math.abs(maps[name].determinant), 4);
    expect(distance([...result.renderMesh.vertices.subarray(3, 6)], maps[name].applyToPoint([1, 0, 0]))).toBeLessThan(
      1e-9,
    );
    expect(result.miterNormals.map((normal) => normal && Math.round(length(normal)))).toEqual(
      name === "stretch" ? [1, 1] : [undefined, undefined],
    );
  });

  it("keeps a single cap at its own end under a mirror", () => {
    const cup = Object.assign(pipe(), { caps: [true, false] });
    const { path, caps } = transformExtrusion(cup, ON_Xform.mirror(ON_Plane.worldXY));
    expect(path[caps.indexOf(true)][2]).toBeCloseTo(0);
  });

  it("gives a brep where the mitres would be too steep", () => {
    const result = transformExtrusion(pipe(), ON_Xform.shear(ON_Plane.worldXY, [1, 0, 100], [0, 1, 0], [0, 0, 1]));
    expect(result.type).toBe("ON_Brep");
    expect(complaintAbout(result)).toBe("");
    expect(volumeOf(result)).toBeCloseTo(15 * Math.PI, 3);
    expect(result.userStrings.get("part")).toBe("pipe");
  });
});
