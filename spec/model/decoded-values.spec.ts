import { inspect } from "node:util";
import { read3dm, write3dm } from "opennurbs-ts";
import { expect, test } from "vitest";
import { fixture } from "../support/corpus";

const nurbsArraysOf = (model) =>
  [...model.objects]
    .flatMap(({ geometry }) => [geometry, ...(geometry.trimCurves ?? []), ...(geometry.edgeCurves ?? [])])
    .filter((curve) => curve?.type === "ON_NurbsCurve")
    .flatMap(({ knots, controlPoints }) => [knots, controlPoints]);

test("short arrays that share a buffer overlap neither each other nor the input", () => {
  const bytes = fixture("shapes-v8.3dm");
  const arrays = nurbsArraysOf(read3dm(bytes, { borrow: true }));
  expect(new Set(arrays.map(({ buffer }) => buffer)).size).toBeLessThan(arrays.length);
  for (const [i, array] of arrays.entries()) array.fill(i);
  expect(arrays.every((array, i) => array.every((value) => value === i))).toBe(true);
  expect(bytes).toEqual(fixture("shapes-v8.3dm"));
});

test("an edit inside such an array is saved", () => {
  const model = read3dm(fixture("shapes-v8.3dm"));
  const edited = nurbsArraysOf(model);
  edited[1][0] += 0.5;
  expect(nurbsArraysOf(read3dm(write3dm(model)))).toEqual(edited);
});

test("Node prints the values of watched fields and of parts that are decoded on demand", () => {
  const model = read3dm(fixture("blocks-library-v8.3dm"));
  const [layer] = model.layers;
  const [object] = model.objects;
  expect(inspect(layer)).toContain(`name: '${layer.name}'`);
  expect(inspect(object)).toContain(`id: '${object.id}'`);
});
