import { describe, expect, it } from "vitest";
import { read3dm, tightBoundingBox, write3dm } from "../../../src/index";
import { expectAlike, ourFacts, rhinoFacts } from "../../support/annotations";
import { corpus } from "../../support/corpus";

const DRAFTING_CLASS = /^ON_(Text|Leader|Dim|Centermark|Hatch)/;
const drafted = corpus.filter((file) => file.expected().objects.some((object) => DRAFTING_CLASS.test(object.class)));

/** The model without the objects of other families, which only cost time here. */
function draftingOnly(file) {
  const model = read3dm(file.bytes());
  model.objects.remove([...model.objects].filter((object) => !DRAFTING_CLASS.test(object.storedType)));
  return model;
}

describe("the drafting tables of every real file", () => {
  it("decode without unread bytes, and name the expected hatch patterns", () => {
    for (const file of corpus) {
      const model = read3dm(file.bytes(), { borrow: true });
      const warnings = [];
      model.file.setup.onWarning = ({ code }) => warnings.push(code);
      const decoded = ["dimStyles", "textStyles", "hatchPatterns"].flatMap((table) =>
        model[table].records().map((record) => record.stored.value.type),
      );
      expect([file.name, warnings, decoded.includes("OpaqueObject")]).toEqual([file.name, [], false]);
      // rhino3dm lists no hatch patterns.
      const { hatchPatterns } = file.expected();
      if (hatchPatterns) expect([...model.hatchPatterns].map(({ name }) => name)).toEqual(hatchPatterns);
    }
  });
});

describe.each(drafted)("$name", (file) => {
  it("has the expected values and no unread bytes, and is unchanged by looking", () => {
    const model = read3dm(file.bytes());
    const warnings = [];
    model.file.setup.onWarning = ({ code }) => warnings.push(code);
    const objects = [...model.objects];
    file.expected().objects.forEach((expected, position) => {
      if (!DRAFTING_CLASS.test(expected.class)) return;
      const { geometry } = objects[position];
      const ours = {
        class: geometry.type,
        origin: geometry.plane?.origin,
        point: geometry.location,
        text: geometry.text ?? geometry.plainText?.replaceAll("\n", "\r\n"),
        loops: geometry.loops?.length,
        pattern: model.hatchPatterns.byIndex(geometry.patternIndex)?.name ?? null,
      };
      const keys = Object.keys(ours).filter((key) => key in expected);
      expectAlike(
        keys.map((key) => ours[key]),
        keys.map((key) => expected[key]),
      );
      if (!expected.outerBox) return;
      const { min, max } = tightBoundingBox(geometry);
      const holds = (outer, inner) =>
        [0, 1, 2].every((i) => outer[0][i] <= inner[0][i] + 1e-6 && outer[1][i] >= inner[1][i] - 1e-6);
      expect(holds(expected.outerBox, [min, max]) && holds([min, max], expected.innerBox ?? [min, max])).toBe(true);
    });
    expect(warnings).toEqual([]);
    expect([...model.dimStyles, ...model.textStyles].every(({ id }) => id)).toBe(true);
    expect(Buffer.compare(write3dm(model), file.bytes())).toBe(0);
  });

  if (!file.expected().objects.some((object) => /Text$|Leader|Dim/.test(object.class))) return;
  it("keeps its annotations in Rhino 5 to 8", () => {
    const model = draftingOnly(file);
    // In a Rhino 2 file, rhino3dm swaps a dimension's angle with its radius.
    const isMisread = model.archiveVersion === 2 && [...model.objects].some((o) => o.storedType === "ON_DimAngular");
    const original = rhinoFacts(write3dm(model, isMisread ? { version: 8 } : {}));
    // rhino3dm adds a space after a field, so texts are compared with the expected values only.
    expectAlike(ourFacts(model), original, "isValid", "text");
    for (const version of [5, 6, 7, 8]) {
      const losses = [];
      const written = write3dm(model, { version, allowLoss: true, onLoss: (loss) => losses.push(loss.message) });
      const converted = rhinoFacts(written);
      // rhino3dm does not tell that a text from Rhino 2 ignores the scale of its style.
      if (isMisread && version === 5)
        for (const [i, { type, shownHeight }] of ourFacts(read3dm(written)).entries())
          if (type === "ON_Text") Object.assign(converted[i], { shownHeight });
      // Only two files hold something that Rhino 5 cannot: underlined headings, and flipped arrows.
      const allowed = version === 5 ? /formatting of parts|flipped arrows/ : /^$/;
      expect(losses.filter((message) => /text|style setting|arrow/.test(message) && !allowed.test(message))).toEqual(
        [],
      );
      // A text of Rhino 5 has no style.
      const comparable = (facts) =>
        facts.map((fact) => (version === 5 && fact.type === "ON_Text" ? { ...fact, styleName: "" } : fact));
      expectAlike(comparable(converted), comparable(original));
    }
  });
});
