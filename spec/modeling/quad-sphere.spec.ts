import { expect, it } from "vitest";
import { brepFromQuadSphere, objectFromJson } from "../../src";
import { distance } from "../../src/math/vector";
import { rhino } from "../support/rhino3dm";
import { gridOf } from "../support/shapes";
import { expectClose, expectSameShape, expectValid, theirSphere } from "./support";

const sphere = { center: [1, -2, 3], radius: 4 };

it("makes rhino3dm's quad sphere", () => {
  const ours = brepFromQuadSphere(sphere);
  const theirs = objectFromJson(rhino.Brep.createQuadSphere(theirSphere(sphere)).encode());
  expectValid(ours);
  expect([ours.isSolid, ours.faces.length, ours.edges.length, ours.vertices.length]).toEqual([true, 6, 12, 8]);
  for (const [i, surface] of theirs.surfaces.entries()) expectSameShape(ours.surfaces[i], surface);
  const ends = (brep) => brep.edges.map(({ domain }, i) => domain.map((t) => brep.edgePointAt(i, t)));
  expectClose(ends(ours), ends(theirs));
});

it("keeps the quad sphere as near to the sphere as its description says", () => {
  const [surface] = brepFromQuadSphere(sphere).surfaces;
  const gaps = gridOf(surface, 40).map(([u, v]) => Math.abs(distance(surface.pointAt(u, v), sphere.center) / 4 - 1));
  expect(Math.max(...gaps)).toBeLessThan(0.00012);
});
