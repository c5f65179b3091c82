// @module-tag slow
import { describe, expect, it } from "vitest";
import * as on from "../../src/index";
import { fixture } from "../support/corpus";
import { everyClassModel, PLUG_IN } from "../support/every-class";
import { applyEdit, editsOf } from "../support/public-edits";

const TABLES = [
  "layers",
  "linetypes",
  "materials",
  "textureMappings",
  "groups",
  "hatchPatterns",
  "dimStyles",
  "textStyles",
  "instanceDefinitions",
  "bitmaps",
];

/** Edits that may come back in another form, or that the field's documentation says are ignored. */
const ACCEPTED = [
  // Undefined stands for opaque, for ids from 1 up and for a link without a path.
  [8, /\.a$|SubD\.\w+Ids$|linkedFile$/],
  // Ignored in that state: the unit is not custom, the edge a crease, the pattern solid, the block not linked.
  [8, /metersPerUnit$|edgeSharpness|hatchPatterns\.(lines|unit|always)|linkedAppearance$/],
  // Documented as not stored: a status of another time and place, regions of other faces, the preview's names.
  [8, /fullPathStatus$|regionTopology$|previewImage\.(id|name|filePath)$/],
  // Ignored in that state: no wrapping, mask, fixed length, landing or gradient, and text that is not kept horizontal.
  [
    5,
    /wrapWidth$|\.mask(Fill|Color|Border)|fixedExtensionLength$|dimStyles\.leaderLanding|gradient$|horizontalDirection/,
  ],
  // Overrides of the settings of other kinds of annotation.
  [5, /ON_Text\.overrides\.(?!font|draw|mask|text[HORUV])|ON_DimLinear\.overrides\.leader/],
  // The same drawing: unit directions, another point of the line, a turned or moved plane, a landing as a segment.
  [
    5,
    /Direction\.0$|linePoint\.0$|Angular\.kind$|ON_Text\.(textRotation|overrides\.text\w+Alignment)$|overrides\.\w+Landing/,
  ],
  // The same numbers: millimetres are the model's unit, and an elevation is from the ground unless it says otherwise.
  [5, /engthDisplay$|earthAnchor\.coordinateSystem$/],
  // Sizes are multiplied out.
  [4, /dimScale$/],
];
/** What an old file holds of an override depends on the kind of annotation. */
const OVERRIDDEN = { 4: /Leader/, 5: /Text|Linear/, 8: /Leader/ };

/** The value at a path. An override counts by its effect, since one that repeats the style is not stored. */
function shownBy(model, recordOf, path) {
  const record = recordOf(model);
  const style = path[0] === "overrides" && record.effectiveStyle(model.dimStyles.byId(record.dimStyleId));
  return path.reduce((value, key) => value?.[key], style ? { overrides: style } : record);
}

function isSame(got, wanted) {
  if (typeof wanted === "number") return Math.abs(got - wanted) <= 1e-5 * Math.max(1, Math.abs(wanted));
  if (typeof wanted !== "object" || got === undefined) return got === wanted;
  if (wanted instanceof Map || wanted instanceof Date)
    return String([...(got.entries?.() ?? [+got])]) === String([...(wanted.entries?.() ?? [+wanted])]);
  if (wanted instanceof on.ON_Plane) return isSame(got.origin, wanted.origin) && isSame(got.xAxis, wanted.xAxis);
  if (wanted instanceof on.ON_Xform) return isSame(Object.values(got), Object.values(wanted));
  // The fields of objects have edits of their own.
  if (!wanted.every) return true;
  return got.length === wanted.length && wanted.every((item, i) => isSame(got[i], item));
}

/** Each kind of record, with a file of its own that is quick to save. */
function recordsOf(version) {
  // Rhino 4 is no target of conversions, so that model starts from a file.
  const start = version === 4 ? on.read3dm(fixture("blocks-library-v4.3dm")) : undefined;
  const whole = on.write3dm(everyClassModel(start), { version, allowLoss: true });
  const source = on.read3dm(whole);
  const only = (keep) => {
    const model = on.read3dm(whole);
    for (const object of [...model.objects]) if (!keep(object)) model.objects.remove(object);
    return on.write3dm(model);
  };
  const isMember = (object) => object.attributes.mode === "definition-member";
  const tables = only(isMember);
  const records = [
    ["settings", tables, (model) => model.settings],
    ["properties", tables, (model) => model.properties],
    ["attributes", tables, (model) => model.objects.byIndex(0).attributes],
    ["ON_Light", tables, (model) => model.lights.byIndex(0).geometry],
    ...TABLES.filter((name) => source[name].size > 0).map((name) => [name, tables, (model) => [...model[name]].at(-1)]),
  ];
  for (const [type, id] of new Map([...source.objects].reverse().map(({ geometry, id }) => [geometry.type, id])))
    records.push([
      type,
      only((object) => object.id === id || isMember(object)),
      (model) => model.objects.byId(id).geometry,
    ]);
  return records;
}

describe.each([4, 5, 6, 7, 8])("an edit of a Rhino %i file", (version) => {
  it("is stored or refused", () => {
    const dropped = [];
    const seen = new Set();
    let stored = 0;
    for (const [name, bytes, recordOf] of recordsOf(version)) {
      for (const key of seen) if (key.startsWith("overrides")) seen.delete(key);
      for (const { path, value } of editsOf(recordOf(on.read3dm(bytes)), seen)) {
        if (path[0] === "overrides" && !OVERRIDDEN[version]?.test(name)) continue;
        const model = on.read3dm(bytes, { borrow: true });
        const label = `${name}.${path.join(".")}`;
        let saved;
        try {
          applyEdit(recordOf(model), path, value);
          saved = on.write3dm(model);
        } catch (error) {
          if (!/^(would-lose-data|invalid-data|invalid-argument|not-found)$/.test(error.code))
            dropped.push(`${label}: ${error}`);
          continue;
        }
        const got = shownBy(on.read3dm(saved, { borrow: true }), recordOf, path);
        // As in Rhino, reading an old ordinate dimension gives a size to a kink that was left open.
        if (version <= 5 && value === undefined && /kinkOffset\d$/.test(label) && got > 0) continue;
        if (isSame(got, shownBy(model, recordOf, path))) stored++;
        else if (!ACCEPTED.some(([newest, names]) => version <= newest && names.test(label)))
          dropped.push(`${label}: ${JSON.stringify(value)} came back as ${JSON.stringify(got)}`);
      }
    }
    expect(dropped).toEqual([]);
    expect(stored).toBeGreaterThan(500);
  });
});

describe("saving for Rhino 5", () => {
  const lossesOf = (model) => {
    const losses = [];
    on.write3dm(model, { version: 5, allowLoss: true, onLoss: ({ message }) => losses.push(message) });
    return losses;
  };

  it("names the edits that it cannot hold, and not what a later file came with", () => {
    const made = new on.ONX_Model();
    made.dimStyles.add({ name: "Style", drawForward: false });
    made.objects.add(new on.ON_DimLinear({ textRotation: 1 }));
    expect(lossesOf(made).sort()).toEqual(["its text rotation", 'the style setting "draw forward"']);
    const model = on.read3dm(on.write3dm(made));
    expect(lossesOf(model)).toEqual([]);
    model.dimStyles.byName("Style").forceDimLine = false;
    model.objects.byIndex(0).geometry.dimStyleId = PLUG_IN;
    expect(lossesOf(model).sort()).toEqual(["its dimension style", 'the style setting "force dimension line"']);
  });

  it("stores the one of a font's two names that was changed", () => {
    for (const name of ["familyName", "windowsName"]) {
      const model = new on.ONX_Model();
      model.dimStyles.add({ name: "Style", font: new on.ON_Font({ ...new on.ON_Font(), [name]: "Verdana" }) });
      expect(on.read3dm(on.write3dm(model, { version: 5 })).dimStyles.byName("Style").font[name]).toBe("Verdana");
    }
  });
});
