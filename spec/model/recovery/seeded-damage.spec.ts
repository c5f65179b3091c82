import { read3dm, verify3dm, write3dm } from "opennurbs-ts";
import { describe, expect, test } from "vitest";
import { SourceTable } from "../../../src/model/file/file-index";
import { TABLE_KINDS } from "../../../src/model/file/table-kinds";
import { corpus, fixture } from "../../support/corpus";
import { everyClassFile } from "../../support/every-class";
import { entriesOf, withRhino } from "../../support/rhino3dm";
import { seededRandom } from "../../support/shapes";

// rhino3dm leaks about 1 MB for each file, so run many cases on a few files at a time, by the CORPUS variable.
const CASES = Number(process.env.DAMAGE_CASES ?? 40);
const NAMES = ["blocks-library-v4", "blocks-library-v5", "blocks-library-v8", "plugin-data-v4", "plugin-data-v7"];
const small = corpus.filter(({ name, bytes }) => !name.startsWith("made") && bytes().length < 300_000);
const own = [
  ...NAMES.map((name) => [name, () => fixture(`${name}.3dm`), CASES]),
  ...[5, 8].map((version) => [`every class in Rhino ${version}`, () => everyClassFile(version), CASES]),
];
const files = [
  ...(process.env.CORPUS ? [] : own),
  ...small.filter((_, i) => process.env.DAMAGE_CASES || i % 8 === 0).map(({ name, bytes }) => [name, bytes, CASES / 4]),
];

/** Every record of a model that stands in its file's bytes. */
function recordsOf({ file }) {
  return file.sections
    .flatMap((section) =>
      section instanceof SourceTable
        ? section.records().map((record, position) => ({ ...record, table: section.name, position }))
        : { ...section, table: "userTables" },
    )
    .filter(({ source }) => source === file.source);
}

function damaged(original, records, random) {
  const below = (limit) => Math.floor(random() * limit);
  const bytes = original.slice();
  const record = records[below(records.length)];
  const at = [below(bytes.length), record.start + below(record.end - record.start), record.start + below(24) - 12][
    below(3)
  ];
  const end = Math.min(bytes.length, at + 2 ** (1 + below(13)));
  const kind = ["cut", "zeros", "noise", "ones", "bit", "length", "start"][below(7)];
  if (kind === "cut") return { bytes: bytes.subarray(0, Math.max(at, records[0].end)), how: `cut at ${at}` };
  if (kind === "zeros" || kind === "ones") bytes.fill(kind === "ones" ? 255 : 0, at, end);
  else if (kind === "noise") for (let i = at; i < end; i++) bytes[i] = below(256);
  else if (kind === "bit") bytes[at] ^= 1 << below(8);
  else if (kind === "length") bytes[record.start + 4 + below(3)] ^= 1 << below(8);
  else bytes.fill(0, 0, Math.min(end, records.findLast(({ table }) => table === "objects")?.start ?? 0));
  return { bytes, how: `${kind} from ${at} to ${end}, record at ${record.start}` };
}

const rhinoTables = (bytes) =>
  withRhino(bytes, (file) => ({
    objects: file.objects().count,
    ...Object.fromEntries(
      ["layers", "materials", "linetypes"].map((table) => [table, entriesOf(file[table]()).map(({ name }) => name)]),
    ),
  }));

describe.each(files)("%s", (_name, load, cases) => {
  test("keeps exactly the records that damage did not touch", { tags: "slow" }, () => {
    const original = load();
    const records = recordsOf(read3dm(original));
    const before = rhinoTables(original);
    const random = seededRandom(original.length);
    for (let left = cases; left > 0; left--) {
      const { bytes, how } = damaged(original, records, random);
      const model = read3dm(bytes, { recover: true });
      const survivors = new Map(recordsOf(model).map((record) => [record.start, record]));
      const notes = model.damage.filter(({ offset }) => offset !== undefined);
      for (const { table, start, end, position } of records) {
        const where = `${how}: ${table} ${position} at ${start}`;
        const changes = [];
        for (let i = start; i < end; i++) if (bytes[i] !== original[i]) changes.push(i - start);
        const survivor = survivors.get(start);
        survivors.delete(start);
        const note = notes.find(({ offset, length = 0 }) => offset < end && offset + length >= start);
        if (changes.length === 0) {
          const isEdited = table === "instanceDefinitions" && note?.code === "lost-part";
          const isRestamped = table === "properties" && notes.some(({ code }) => code === "repaired");
          if (!isEdited && !isRestamped) expect(survivor, where).toBeDefined();
          if (survivor && TABLE_KINDS[table]?.referredToBy === "position")
            expect(survivor.position, where).toBe(position);
        } else if (!survivor) expect(note ?? (start >= bytes.length || table === "properties"), where).toBeTruthy();
        else {
          // No CRC covers plug-ins' tables or the numbers in short chunks.
          const isUnchecked = table === "userTables" || changes.length <= 8 || model.warnings.length > 0;
          expect(isUnchecked, where).toBe(true);
        }
      }
      expect([...survivors.keys()], how).toEqual([]);

      const saved = write3dm(model);
      expect(verify3dm(saved).errors, how).toEqual([]);
      let after;
      expect(() => (after = rhinoTables(saved)), how).not.toThrow();
      expect(after.objects, how).toBe(model.objects.size + model.lights.size);
      for (const table of ["layers", "materials", "linetypes"]) {
        for (const { name, index } of model[table])
          if (name && before[table][index] === name) expect(after[table][index], `${how}: ${table}`).toBe(name);
      }
    }
  });
});

test.each(corpus.filter((_, i) => process.env.DAMAGE_CASES || i % 4 === 0))("$name recovers to itself", ({ bytes }) => {
  const model = read3dm(bytes(), { recover: true });
  expect(model.damage).toEqual([]);
  expect(Buffer.compare(write3dm(model), bytes())).toBe(0);
});
