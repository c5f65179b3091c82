import { ON_BinaryArchiveReader, ON_Point, read3dm, Typecode, write3dm } from "opennurbs-ts";
import { expect, test } from "vitest";
import { corpus } from "../support/corpus";
import { lookAtEverything } from "../support/look";
import { entriesOf, withRhino } from "../support/rhino3dm";

/** Every record of every table, as text that can be compared. */
function recordsOf(bytes) {
  const reader = new ON_BinaryArchiveReader(bytes);
  reader.startSection();
  const records = [];
  while (reader.peekChunk().typecode !== Typecode.endOfFile) {
    reader.chunk(reader.peekChunk().typecode, () => {
      while (reader.remaining > 0) {
        const { start, end } = reader.skipChunk();
        records.push(Buffer.from(bytes.subarray(start, end)).toString("latin1"));
      }
    });
  }
  return records;
}

test.each(corpus)("$name is written back byte for byte, also after a look at everything", ({ bytes }) => {
  const input = bytes();
  const scratch = input.slice();
  const model = read3dm(scratch);
  scratch.fill(0);
  expect(Buffer.compare(write3dm(model), input)).toBe(0);
  lookAtEverything(model);
  const output = write3dm(model);
  expect(Buffer.compare(output, input)).toBe(0);
  expect(output.buffer.byteLength).toBe(input.length);
});

test.each(corpus)("$name: edits change their own records alone, and rhino3dm sees them", ({ bytes }) => {
  const input = bytes();
  const model = read3dm(input);
  const [layer] = model.layers;
  const object = model.objects.byIndex(0);
  if (layer) layer.name = "Renamed 図面";
  if (object) {
    object.attributes.name = "edited";
    object.attributes.userStrings.set("checked", "yes");
  }
  const before = new Set(recordsOf(input));
  const changed = recordsOf(write3dm(model)).filter((record) => !before.has(record));
  expect(changed).toHaveLength([layer, object].filter(Boolean).length);

  const added = model.objects.add(new ON_Point({ location: [1, 2, 3] }));
  withRhino(write3dm(model), (file) => {
    const objects = file.objects();
    if (layer) expect(entriesOf(file.layers()).map(({ name }) => name)).toContain("Renamed 図面");
    expect(objects.findId(added.id).geometry().location).toEqual([1, 2, 3]);
    if (!object) return;
    const attributes = objects.findId(object.id).attributes();
    expect([attributes.name, attributes.getUserString("checked")]).toEqual(["edited", "yes"]);
  });
});
