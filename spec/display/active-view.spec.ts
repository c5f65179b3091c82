import { activeView, createUuid, displayOfView, ON_3dmView, ON_Viewport, ONX_Model } from "opennurbs-ts";
import { expect, test } from "vitest";

test("the active view is the one that the settings name, or else the perspective", () => {
  const model = new ONX_Model();
  expect(activeView(model)).toBeUndefined();
  model.settings.views = ["parallel", "perspective"].map(
    (projection) => new ON_3dmView({ name: projection, viewport: new ON_Viewport({ id: createUuid(), projection }) }),
  );
  expect(activeView(model).name).toBe("perspective");
  model.settings.activeViewId = model.settings.views[0].viewport.id;
  expect(activeView(model).name).toBe("parallel");
});

test.each([
  ["1311adcb-d89e-4051-a3f0-f64441fb8ec6", "wireframe", false],
  ["ff608b97-81d3-4186-831c-41f7dc140881", "shaded", true],
  ["cae60bae-2d51-4299-abf7-a339fca86f3b", "rendered", false],
  ["12345678-0000-4000-8000-000000000000", "shaded", false],
])("the display mode %s is %s", (displayModeId, mode, isGhosted) => {
  expect(displayOfView(new ON_3dmView({ displayModeId }))).toEqual({ mode, isGhosted });
});
