import { describe, expect, it } from "vitest";
import { LIGHT_STYLES } from "../../../src/geometry/light/light";
import { read3dm, write3dm } from "../../../src/index";
import { corpus } from "../../support/corpus";
import { tablesSeenByRhino, withoutGeometry, writeWithLosses } from "../../support/tables";

const TABLES = ["layers", "linetypes", "materials", "groups", "textureMappings", "instanceDefinitions"];
const rgb = ({ r, g, b }) => [r, g, b];

function summaryOf(model) {
  const nameAt = (table, index) => table.byIndex(index)?.name ?? null;
  return {
    linetypes: [...model.linetypes].map(({ name }) => name),
    groups: [...model.groups].map(({ name }) => name),
    lights: [...model.lights].map(({ geometry: light }) => ({
      ...light,
      style: LIGHT_STYLES.numberOf(light.style),
      diffuse: rgb(light.diffuseColor),
    })),
    layers: [...model.layers].map((layer) => ({
      ...layer,
      path: model.layers.pathOf(layer),
      color: rgb(layer.color),
      linetype: nameAt(model.linetypes, layer.linetypeIndex),
      material: nameAt(model.materials, layer.materialIndex),
    })),
    materials: [...model.materials].map((material) => ({
      ...material,
      diffuse: rgb(material.diffuseColor),
      textures: material.textures.map(({ imageFile }) => imageFile.fullPath.split(/[/\\]/).pop()),
    })),
    definitions: [...model.instanceDefinitions].map(({ name, id, updateType, memberIds, linkedFile }) => ({
      name,
      id,
      type: ["unset", "static", "linked-and-embedded", "linked"].indexOf(updateType),
      members: memberIds,
      ...(linkedFile && {
        ...linkedFile,
        byteCount: linkedFile.contentHash.byteCount,
        sha1: linkedFile.contentHash.sha1.toString().toLowerCase(),
      }),
    })),
  };
}

/** The expected values are rounded to 13 digits. */
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === "number" ? Number(item.toPrecision(13)) : item)));

/** Names each property that differs, but for those that rhino3dm makes up anew each time, such as ids that a file lacks. */
function differences(original, again, seen) {
  const same = (first, second) => JSON.stringify(first) === JSON.stringify(second);
  return Object.entries(original).flatMap(([table, entries]) => {
    if (seen[table].length !== entries.length) return [{ table, key: "count" }];
    return entries.flatMap((entry, i) =>
      Object.keys(entry)
        .filter((key) => same(entry[key], again[table][i][key]) && !same(entry[key], seen[table][i][key]))
        .map((key) => ({ table, key, before: entry[key], after: seen[table][i][key] })),
    );
  });
}

function isExplained({ table, key, before, after }, losses, hasPlugInData, crossesRhino6) {
  const lost = (name) => losses.some((message) => message.endsWith(name));
  // rhino3dm tidies a material's paths only before Rhino 6, and the alpha of its colours only from then on.
  if (table === "materials" && key.endsWith("Color") && `${rgb(before)}` === `${rgb(after)}`) return true;
  if (key !== "encoded") return lost(key === "previewColor" ? "fresnelReflections" : key);
  if (table === "materials") return crossesRhino6 || lost("treatAsLinear");
  // It stamps a plug-in's data with the version of the file that it came in.
  return hasPlugInData[table] || lost({ linetypes: "Style", instanceDefinitions: "contentHash" }[table]);
}

describe.each(corpus)("$name", (file) => {
  it("matches its expected tables, with no unread bytes", () => {
    const model = read3dm(file.bytes());
    const warnings = [];
    model.file.setup.onWarning = ({ code, message }) => warnings.push(`${code}: ${message}`);
    for (const name of TABLES) model[name].size;
    for (const object of [...model.objects, ...model.lights]) object.attributes;
    const summary = summaryOf(model);
    const expected = file.expected();
    expect(warnings).toEqual([]);
    expect(rounded(summary)).toMatchObject(Object.fromEntries(Object.keys(summary).map((key) => [key, expected[key]])));
  });

  it("gives rhino3dm the same tables and attributes when encoded again or converted", () => {
    const model = withoutGeometry(read3dm(file.bytes()));
    const copied = write3dm(model);
    const original = tablesSeenByRhino(copied);
    const again = tablesSeenByRhino(copied);
    expect(differences(original, again, tablesSeenByRhino(write3dm(model, { reencode: true })))).toEqual([]);
    const hasPlugInData = {
      layers: [...model.layers].some(({ userData }) => userData.length > 0),
      attributes: [...model.objects, ...model.lights].some(({ attributes }) => attributes.userData.length > 0),
    };
    for (const version of [50, 60, 70, 80].filter((other) => other !== model.archiveVersion)) {
      const { bytes, losses } = writeWithLosses(model, { version });
      const found = differences(original, again, tablesSeenByRhino(bytes));
      expect(
        found.filter(
          (difference) => !isExplained(difference, losses, hasPlugInData, version < 60 !== model.archiveVersion < 60),
        ),
        `in version ${version}`,
      ).toEqual([]);
    }
  });
});
