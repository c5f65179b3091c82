import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { cli, scratchFolder } from "../../support/cli";
import { errorOf } from "../../support/errors";
import { everyClassModel, PLUG_IN } from "../../support/every-class";
import { rawRecords } from "../../support/raw-chunks";

/** `stem` names an entry that has none, where names are unique. `lost` is what recovery puts in a lost entry's place. */
const TABLES = [
  { table: "layers", typecode: 0x10000011, noun: "layer", stem: "Layer", lost: "Recovered layer 1" },
  { table: "linetypes", typecode: 0x10000023, noun: "linetype", stem: "Linetype", lost: "Recovered linetype 1" },
  { table: "materials", typecode: 0x10000010, noun: "material", lost: "Recovered material 1" },
  { table: "textureMappings", typecode: 0x10000025, noun: "texture mapping" },
  { table: "groups", typecode: 0x10000018, noun: "group", stem: "Group", lost: "Recovered group 1" },
  {
    table: "hatchPatterns",
    typecode: 0x10000022,
    noun: "hatch pattern",
    stem: "Hatch pattern",
    lost: "Recovered hatch pattern 1",
  },
  {
    table: "dimStyles",
    typecode: 0x10000020,
    noun: "dimension style",
    stem: "Dimension style",
    lost: "Recovered dimension style 1",
  },
  { table: "textStyles", typecode: 0x10000019, noun: "text style", lost: "Recovered text style 1", version: 5 },
  { table: "instanceDefinitions", typecode: 0x10000021, noun: "block", stem: "Block", lost: "Recovered block 1" },
  { table: "bitmaps", typecode: 0x10000016, noun: "bitmap" },
];

const image = (fields) =>
  new on.ON_EmbeddedBitmap({ filePath: `${on.createUuid()}.png`, bytes: new Uint8Array(99), ...fields });
const namesOf = (table) => Array.from(table, ({ name }) => name);

describe.each(TABLES)("the table of $table", ({ table, typecode, noun, stem, lost, version = 8 }) => {
  const add = (model, fields) => model[table].add(table === "bitmaps" ? image(fields) : fields);

  it(stem ? "names entries that have no name" : "leaves entries without a name", () => {
    const model = new on.ONX_Model();
    expect([add(model, {}).name, add(model, {}).name]).toEqual(stem ? [stem, `${stem} 01`] : ["", ""]);
  });

  it(stem ? "refuses a name that is taken, in any case but for groups" : "lets names repeat", () => {
    const model = new on.ONX_Model();
    add(model, { name: "Oak" });
    const other = add(model, { name: "Ash" });
    if (table === "groups") expect(add(model, { name: "OAK" }).name).toBe("OAK");
    for (const repeat of [() => add(model, { name: "OAK" }), () => Object.assign(other, { name: "OAK" })]) {
      if (!stem) expect(repeat().name).toBe("OAK");
      else expect(errorOf(repeat)).toMatchObject({ code: "conflict", message: `There is already a ${noun} "OAK".` });
    }
  });

  it("calls its entries by their noun", () => {
    const stranger = add(new on.ONX_Model(), {});
    expect(errorOf(() => new on.ONX_Model()[table].remove(stranger)).message).toBe(
      `That ${noun} is not in this model.`,
    );
  });

  it(table === "groups" ? "keeps indices after a removal" : "closes the gap after a removal", () => {
    const model = new on.ONX_Model();
    const [first, second] = [add(model, {}), add(model, {})];
    model[table].remove(first);
    expect(second.index).toBe(table === "groups" ? 1 : 0);
  });

  it("has its user data counted", async () => {
    const model = new on.ONX_Model();
    const data = on.ON_UserData.create({ pluginId: PLUG_IN, classId: PLUG_IN }, (writer) => writer.int32(1));
    add(model, { name: "Oak" }).userData.push(data);
    const path = join(scratchFolder(), "model.3dm");
    writeFileSync(path, on.write3dm(model, { version }));
    const { userData } = JSON.parse((await cli("data", "list", path, "--json")).stdout);
    expect(userData.filter(({ id }) => id === PLUG_IN)).toMatchObject([{ count: 1 }]);
  });

  describe("with its second record damaged", () => {
    const model = everyClassModel();
    for (const name of ["Oak", "Ash"]) if (model[table].size < 2) add(model, { name });
    const bytes = on.write3dm(model, { version, allowLoss: true });
    const names = namesOf(on.read3dm(bytes)[table]);
    const { start, end } = rawRecords(bytes, typecode)[1];
    // Past the headers of the record and its class, in the class's own data.
    bytes[start + 80] ^= 0x10;

    it("fails verification there", () => {
      const { errors } = on.verify3dm(bytes);
      expect(errors.map(({ offset }) => offset >= start && offset < end)).toEqual([true]);
    });

    it(lost ? "is recovered with a placeholder" : "is recovered without it", () => {
      const recovered = on.read3dm(bytes, { recover: true });
      const added = recovered.damage.filter(({ code }) => code === "placeholder");
      expect(added.map((damage) => [damage.table, damage.name])).toEqual(lost ? [[table, lost]] : []);
      const kept = [...recovered[table]].sort((a, b) => a.index - b.index);
      expect(namesOf(kept)).toEqual(lost ? names.with(1, lost) : names.toSpliced(1, 1));
    });
  });
});
