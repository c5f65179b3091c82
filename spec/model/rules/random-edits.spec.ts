import * as on from "opennurbs-ts";
import { expect, test } from "vitest";
import { fixture } from "../../support/corpus";
import { entriesOf, withRhino } from "../../support/rhino3dm";
import { seededRandom } from "../../support/shapes";

const CASES = Number(process.env.EDIT_CASES ?? 60);
const EDITS_PER_CASE = 60;
const WORDS = [
  "wall",
  "Wall",
  "WALL",
  "ёж",
  "Ёж",
  "ЁЖ",
  "é",
  "É",
  "ı",
  "İ",
  "I",
  "ｂ",
  "Ｂ",
  "a b",
  "a\u00a0b",
  "😀",
  "Default",
  "Solid",
];
const STRAYS = [
  " ",
  "\t",
  "\n",
  "\r",
  "\0",
  "\x7f",
  "\x85",
  "\u00a0",
  "\u200b",
  "\u200e",
  "\u3000",
  "\ufeff",
  "\ud800",
  "(",
  "]",
  "{",
  "^",
];
const NAMED = ["layers", "materials", "linetypes", "groups", "dimStyles", "instanceDefinitions"];
const REFUSALS = /^(invalid-argument|invalid-data|conflict|cycle|in-use|not-found)$/;

/** Edits that a program might make, with names and values from the edges of openNURBS's rules. */
function editsOf(model, random) {
  const pick = (items) => [...items][Math.floor(random() * [...items].length)];
  const stray = (chance) => (random() < chance ? pick(STRAYS) : "");
  const name = () => stray(0.15) + pick(WORDS) + (random() < 0.2 ? stray(1) + pick(WORDS) : "") + stray(0.2);
  const anyId = () => pick([...NAMED.flatMap((table) => [...model[table]]), ...model.objects, ...model.lights]).id;
  const id = () => (random() < 0.2 ? anyId() : undefined);
  const [layer, object] = [() => pick(model.layers), () => pick(model.objects)];
  const point = () => new on.ON_Point({ location: [1, 2, 3] });
  const isLoose = ({ attributes }) => attributes.mode !== "definition-member";
  /** A plain field is checked on saving, so an edit that a save refuses is taken back. */
  const assign = (holder, fields) => {
    if (!holder) return;
    const before = Object.fromEntries(Object.keys(fields).map((key) => [key, holder[key]]));
    try {
      on.write3dm(Object.assign(holder, fields) && model, { allowLoss: true });
    } catch (error) {
      if (error.code === "invalid-data") Object.assign(holder, before);
      throw error;
    }
  };
  return [
    () => model[pick(NAMED)].add({ name: name(), id: id() ?? on.createUuid() }),
    () => model.layers.add({ name: name(), parentId: layer().id }),
    () => model.layers.ensurePath(`${name()}::${name()}`),
    () => Object.assign(pick(model[pick(NAMED)]) ?? {}, { name: name() }),
    () => Object.assign(pick(model[pick(NAMED)]) ?? {}, { id: anyId() }),
    () => Object.assign(layer(), { parentId: layer().id }),
    () => model.layers.remove(layer(), { replacement: layer() }),
    () => Object.assign(model.settings, { currentLayerIndex: layer().index }),
    () => model.objects.add(point(), { name: name(), layerIndex: layer().index }, { id: id() }),
    () => model.objects.add(new on.ON_TextDot({ text: name().toWellFormed(), heightInPoints: pick([2, 3, 20]) })),
    () =>
      model.lights.add(new on.ON_Light({ name: pick([name(), ""]) }), {
        name: pick([name(), ""]),
        layerIndex: layer().index,
      }),
    () => assign(pick(model.lights)?.[pick(["attributes", "geometry"])], { name: name() }),
    () => assign(object().attributes, { name: name() }),
    () => Object.assign(object(), { id: anyId() }),
    () => Object.assign(object().attributes, { groupIndices: [pick(model.groups)?.index ?? []].flat() }),
    () => Object.assign(object().attributes, { materialIndex: pick(model.materials)?.index ?? -1 }),
    () => pick([object().attributes, layer(), model]).userStrings.set(pick(WORDS), name().toWellFormed()),
    () => pick([object().attributes, layer(), model]).userStrings.delete(pick(WORDS)),
    () =>
      assign(pick(model.dimStyles), { [pick(["toleranceHeightScale", "fractionHeightScale"])]: pick([0.5, 0.7, 1]) }),
    () => on.defineBlock(model, [model.objects.add(point())], { name: name() }),
    () => on.linkBlock(model, `/files/${name().replace("\0", "").toWellFormed()}.3dm`),
    () =>
      on.explodeInstances(
        model,
        [...model.objects].filter((o) => isLoose(o) && o.geometry.type === "ON_InstanceRef").slice(0, 1),
      ),
    () => model.objects.size < 40 && on.importModel(model, on.read3dm(on.write3dm(model, { allowLoss: true }))),
  ];
}

const byId = (entries) => Object.fromEntries(entries.map((entry) => [entry.id, entry]));
const textsOf = (get) => WORDS.map((key) => get(key) ?? "");

function ours(model, version) {
  const idAt = (table, index) => model[table].byIndex(index)?.id;
  const details = {
    layers: ({ parentId, userStrings }) => ({ parentId, texts: textsOf((key) => userStrings.get(key)) }),
    dimStyles: (style) => version > 5 && { heights: [style.toleranceHeightScale, style.fractionHeightScale] },
  };
  const entries = (table) =>
    Array.from(model[table], (entry) => ({ id: entry.id, name: entry.name, ...details[table]?.(entry) }));
  const objects = [...model.objects, ...model.lights].map(({ id, attributes, geometry }) => ({
    id,
    name: geometry.type === "ON_Light" ? [attributes.name, geometry.name] : attributes.name,
    layer: idAt("layers", attributes.layerIndex),
    material: idAt("materials", attributes.materialIndex),
    groups: attributes.groupIndices.map((index) => idAt("groups", index)),
    texts: textsOf((key) => attributes.userStrings.get(key)),
    dot: geometry.type === "ON_TextDot" && [geometry.text, geometry.heightInPoints],
  }));
  return {
    ...Object.fromEntries(NAMED.map((table) => [table, byId(entries(table))])),
    objects: byId(objects),
    texts: [...model.userStrings],
  };
}

function theirs(file, version) {
  const tables = Object.fromEntries(NAMED.map((table) => [table, entriesOf(file[table.replace("dimS", "dims")]())]));
  const details = {
    layers: (layer) => ({ parentId: layer.parentLayerId, texts: textsOf((key) => layer.getUserString(key)) }),
    dimStyles: (style) => version > 5 && { heights: [style.toleranceHeightScale, style.stackHeightScale] },
  };
  const entries = (table) =>
    tables[table].map((entry) => ({ id: entry.id, name: entry.name, ...details[table]?.(entry) }));
  const objects = entriesOf(file.objects()).map((object) => {
    const [attributes, geometry] = [object.attributes(), object.geometry()];
    const { name } = geometry.constructor;
    return {
      id: attributes.id,
      name: name === "Light" ? [attributes.name, geometry.name] : attributes.name,
      layer: tables.layers[attributes.layerIndex]?.id,
      material: tables.materials[attributes.materialIndex]?.id,
      groups: attributes.getGroupList().map((index) => tables.groups[index].id),
      texts: textsOf((key) => attributes.getUserString(key)),
      dot: name === "TextDot" && [geometry.text, geometry.fontHeight],
    };
  });
  return {
    ...Object.fromEntries(NAMED.map((table) => [table, byId(entries(table))])),
    objects: byId(objects),
    texts: entriesOf(file.strings()).map((pair) => [...pair]),
  };
}

function startOf(seed) {
  const model = seed % 3 ? new on.ONX_Model() : on.read3dm(fixture("blocks-library-v8.3dm"));
  model.dimStyles.add({ name: "First" });
  model.objects.add(new on.ON_Point());
  return model;
}

test(
  "after random edits, rhino3dm reads what the model shows",
  { tags: "slow" },
  () => {
    let made = 0;
    for (let seed = 1; seed <= CASES; seed++) {
      const [model, random, version] = [startOf(seed), seededRandom(seed), 5 + (seed % 4)];
      const edits = editsOf(model, random);
      for (let left = EDITS_PER_CASE; left > 0; left--) {
        try {
          edits[Math.floor(random() * edits.length)]();
          made++;
        } catch (error) {
          if (!REFUSALS.test(error.code)) throw error;
        }
      }
      const shown = ours(model, version);
      const bytes = on.write3dm(model, { version, allowLoss: true });
      expect(
        withRhino(bytes, (file) => theirs(file, version)),
        `seed ${seed}`,
      ).toEqual(shown);
      const saved = on.read3dm(bytes);
      expect(ours(saved, version), `seed ${seed}`).toEqual(shown);
      const currentLayerOf = ({ layers, settings }) => layers.byIndex(settings.currentLayerIndex)?.id;
      expect(currentLayerOf(saved), `seed ${seed}`).toBe(currentLayerOf(model));
      expect(on.verify3dm(bytes), `seed ${seed}`).toMatchObject({ errors: [], warnings: [] });
    }
    expect(made).toBeGreaterThan((CASES * EDITS_PER_CASE) / 2);
  },
  600_000,
);
