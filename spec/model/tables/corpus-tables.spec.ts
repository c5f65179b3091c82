import { describe, expect, it } from "vitest";
import { LIGHT_STYLES } from "../../../src/geometry/light/light";
import { read3dm } from "../../../src/index";
import { corpus } from "../../support/corpus";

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
});
