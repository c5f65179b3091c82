import { ONX_Model } from "opennurbs-ts";
import { expect, test } from "vitest";
import { chosenView } from "../../src/display/scene/scene-view";
import { errorOf } from "../support/errors";
import { topView } from "./drawing-support";

const model = new ONX_Model();
model.settings.namedViews = ["Top", "entrance"].map((name) => topView(10, { name }));
model.settings.views = ["Top", "Entrance", "Front"].map((name) => topView(20, { name }));

test.each([
  ["Top", "namedViews", 0],
  ["TOP", "namedViews", 0],
  ["ENTRANCE", "namedViews", 1],
  ["Entrance", "views", 1],
  ["front", "views", 2],
])("an exact name comes first, and then a named view: %s is of the %s", (name, list, index) => {
  expect(chosenView(model, name)).toBe(model.settings[list][index]);
});

test("an unknown name is answered with each known one, once", () => {
  expect(errorOf(() => chosenView(model, "Back"))).toMatchObject({
    code: "not-found",
    message: 'There is no view "Back". Choose from "Top", "entrance", "Entrance", "Front".',
  });
});
