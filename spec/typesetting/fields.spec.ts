import {
  annotationText,
  brepFromBox,
  defineBlock,
  ON_3dmView,
  ON_ArcCurve,
  ON_InstanceRef,
  ONX_Model,
  walkScene,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { layOut, text } from "./support";

const model = new ONX_Model();
const layer = model.layers.ensurePath("Site::Walls");
const circle = model.objects.add(ON_ArcCurve.circle([0, 0, 0], 100), { name: "Ring", layerIndex: layer.index });
const box = model.objects.add(brepFromBox({ min: [0, 0, 0], max: [10, 20, 30] }));
circle.attributes.userStrings.set("Finish", "oak {\\b}");
model.userStrings.set("Job", "Tower").set("Title", '%<DocumentText("Job")>% B');
model.userStrings.set("Loop", '%<DocumentText("Loop")>%'.repeat(30));
const pages = ["Sections", "Plans"].map((name, i) => {
  const view = new ON_3dmView({ name, kind: "page" });
  view.viewport.id = `00000000-0000-0000-0000-00000000000${i + 1}`;
  view.viewport.userStrings.set("Revision", `R${i}`);
  view.page.pageNumber = 1 - i;
  return view;
});
model.settings.views = [...model.settings.views, ...pages];

const shown = (richText, attributes = {}, overrides = {}) =>
  annotationText(model, model.objects.add(text(richText, overrides), attributes));

describe("a field", () => {
  it.each([
    [`UserText("${circle.id}","finish")`, "oak {\\b}"],
    [`objectname( '${circle.id.toUpperCase()}' )`, "Ring"],
    ['ObjectName("(null)")', "Label"],
    [`ObjectLayer("${circle.id}")`, "Walls"],
    [`LayerName("${layer.id}")`, "Walls"],
    ['DocumentText("Title")', "Tower B"],
    ["PageName", "Sections"],
    [`PageName("${pages[1].viewport.id}")`, "Plans"],
    ["PageNumber()", "2"],
    ["NumPages()", "2"],
    ['LayoutUserText("Revision")', "R0"],
    [`LayoutUserText("${pages[1].viewport.id}","Revision")`, "R1"],
    [`CurveLength("${circle.id}")`, "628.32"],
    [`CurveLength("${circle.id}","Meters")`, "0.63"],
    [`Area("${circle.id}","Centimeters")`, "314.16"],
    [`Area("${box.id}")`, "2200.00"],
    [`Volume("${box.id}","Centimeters","False")`, "6.00"],
    ['UserText("block","Absent","Prompt:",DocumentText("Job"))', "Tower"],
  ])("%s is %j", (formula, value) => {
    const attributes = { name: "Label", space: "page", viewportId: pages[0].viewport.id };
    expect(shown(`(%<${formula}>%)`, attributes)).toBe(`(${value})`);
  });

  it.each([
    'Date("M/d/yyyy")',
    "NumPages()-1",
    "PageName()",
    'DocumentText("Absent")',
    'DocumentText("Job"',
    'DocumentText("Job",)',
    `Volume("${circle.id}")`,
    `Area("${circle.id}","Acres")`,
    'ObjectName("00000000-0000-0000-0000-000000000009")',
    "ObjectName(Unknown())",
    "f(".repeat(20_000),
    "",
  ])("%.40s stays as typed", (formula) => {
    expect(shown(`%<${formula}>% and %<NumPages>% %<`)).toBe(`%<${formula}>% and 2 %<`);
  });

  it("takes the unit and form of the style", () => {
    const overrides = { lengthDisplay: "feet-and-inches" };
    expect(shown(`%<CurveLength("${circle.id}")>%, %<Area("${circle.id}")>%`, {}, overrides)).toBe(`2'-0 3/4", 0.34`);
  });

  it("ends where user text names itself", () => {
    expect(shown('%<DocumentText("Loop")>%').length).toBeLessThan(300_000);
  });

  it("is found across a change of format, and takes the format of its start", () => {
    const { runs } = layOut(text("a{\\b %<Num}Pages{\\i ()}>%z"), {}, model).text;
    expect(runs.map((run) => [run.text, run.font.bold])).toEqual([
      ["a", false],
      ["2", true],
      ["z", false],
    ]);
  });

  it("answers for the layout that the caller names", () => {
    expect(annotationText(model, text("%<PageName>% %<PageNumber>%"), { layout: pages[1] })).toBe("Plans 1");
  });
});

it("fills a block attribute from each instance, on that instance's page", () => {
  const member = model.objects.add(text('%<UserText("block","Room","Room:","none")>%'));
  const { definition, instance } = defineBlock(model, [member], { name: "Tag" });
  const second = model.objects.add(new ON_InstanceRef({ definitionId: definition.id }), {
    space: "page",
    viewportId: pages[1].viewport.id,
  });
  second.attributes.userStrings.set("Room", "Hall, %<PageName()>%");
  const leaves = [...walkScene(model, { objects: [instance, second] })];
  expect(leaves.map((leaf) => annotationText(model, leaf.object, leaf))).toEqual(["none", "Hall, Plans"]);
});

it("leaves fields as typed once their values have made a text very long", () => {
  model.userStrings.set("Long", "x".repeat(60_000));
  const field = '%<DocumentText("Long")>%';
  expect(shown(field.repeat(3)).slice(60_000)).toBe(field.repeat(2));
});
