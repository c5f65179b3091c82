import * as on from "opennurbs-ts";
import { expect, test } from "vitest";
import { SourceTable } from "../../../src/model/file/file-index";
import { seededRandom } from "../../support/shapes";

const CASES = Number(process.env.DAMAGE_CASES ?? 6);

function sample(version) {
  const model = new on.ONX_Model();
  const inner = new on.ONX_Model();
  inner.objects.add(new on.ON_Point(), { name: "inner" });
  const ids = { pluginId: on.createUuid(), classId: on.createUuid() };
  for (let i = 0; i < 3; i++) {
    model.layers.add({ name: `L${i}` }).userStrings.set("note", "x".repeat(i === 0 ? 400 : 9));
    model.groups.add({ name: `G${i}` });
  }
  for (let i = 0; i < 7; i++) {
    const geometry = i === 3 ? new on.ON_PointCloud({ points: new Float64Array(150) }) : new on.ON_Point();
    const { attributes } = model.objects.add(geometry, { name: `p${i}` });
    if (i < 2) attributes.userStrings.set("note", "x".repeat(500));
    if (i === 6) geometry.setUserData(ids, (writer) => writer.append(on.write3dm(inner, { version })));
  }
  model.userStrings.set("last", "x".repeat(300));
  return on.write3dm(model, { version });
}

const recordsOf = ({ file }) =>
  file.sections
    .flatMap((section) => (section instanceof SourceTable ? section.records() : section))
    .filter(({ source }) => source === file.source);

test.each([5, 8])("bytes missing from a record of Rhino %i cost no other record", { tags: "slow" }, (version) => {
  const original = sample(version);
  const records = recordsOf(on.read3dm(original));
  const random = seededRandom(version);
  const below = (limit) => Math.floor(random() * limit);
  const lost = [];
  for (const [i, { start, end }] of records.entries()) {
    const room = end - start - 12;
    // As many bytes as the next records take leave a length that leads to a record.
    const unlucky = records.slice(i + 1, i + 3).map((next) => next.end - end);
    for (const count of [...unlucky, ...Array.from({ length: CASES }, () => 1 + below(room))]) {
      if (count > room) continue;
      const at = start + 12 + below(room - count + 1);
      const model = on.read3dm(Buffer.concat([original.subarray(0, at), original.subarray(at + count)]), {
        recover: true,
      });
      const found = new Set(
        recordsOf(model).map((record) => (record.start > start ? record.start + count : record.start)),
      );
      const others = records.filter((record) => record.start !== start && !found.has(record.start));
      if (others.length > 0 || model.objects.byName("inner") || model.damage.length === 0)
        lost.push(`${count} at ${at} in ${start}-${end}: ${others.map((record) => record.start)}`);
    }
  }
  expect(lost).toEqual([]);
});

test("the same holds for two records at once", () => {
  const original = Buffer.from(sample(8));
  const [layer, object] = [400, 500].map((length) => original.indexOf(Buffer.from("x".repeat(length), "utf16le")));
  const pieces = [original.subarray(0, layer), original.subarray(layer + 70, object), original.subarray(object + 100)];
  const { layers, objects } = on.read3dm(Buffer.concat(pieces), { recover: true });
  expect([layers.byName("L1")?.index, objects.byName("p1")?.geometry.type]).toEqual([1, "ON_Point"]);
});

test("the same holds in a file that is also cut short", () => {
  const original = Buffer.from(sample(8));
  const at = original.indexOf(Buffer.from("x".repeat(500), "utf16le"));
  const model = on.read3dm(Buffer.concat([original.subarray(0, at), original.subarray(at + 100, -30)]), {
    recover: true,
  });
  expect(Array.from(model.objects, ({ attributes }) => attributes.name)).toEqual(
    expect.arrayContaining(["p1", "p2", "p6"]),
  );
});
