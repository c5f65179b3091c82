import { ON_LineCurve, ONX_Model, ScaleBox } from "opennurbs-ts";
import { expect, onTestFinished, test, vi } from "vitest";
import { Session } from "../../viewer/worker/session";
import { boxBrep } from "../display/support";
import { viewOf } from "./support";

const [SHELF, LINE] = [0, 1];

/** A shelf, and a line that ends at x = 30. Its functions call on the session as the page does. */
function openShelf(views = [], viewportSettings = []) {
  const model = new ONX_Model();
  model.settings.views = views;
  model.objects.add(boxBrep([0, 0, 0], [10, 10, 10]));
  const { index } = model.layers.add({ name: "Guides", viewportSettings });
  model.objects.add(ON_LineCurve.fromPoints([20, 0, 0], [30, 0, 0]), { layerIndex: index });
  const session = new Session("shelf.3dm", model, () => {});
  const select = (object) => {
    session.select([object]);
    session.box("world", ["end"]);
  };
  const snapAt = (x) => {
    select(SHELF);
    const snap = { ray: { origin: [x, 0, 50], direction: [0, 0, -1] }, radius: 1, kinds: ["end"] };
    return session.drag({ grab: { x: "max" }, target: [x, 0, 0], snap }).snap?.point[0];
  };
  return { session, select, snapAt, guides: index, resize: (x) => session.apply(session.resize({ x }, {})) };
}

test("one index of snaps serves all edits of a selection, and their undoing", () => {
  const findSnap = vi.spyOn(ScaleBox.prototype, "findSnap");
  onTestFinished(() => findSnap.mockRestore());
  const { session, snapAt, resize } = openShelf();
  snapAt(30);
  resize(15);
  snapAt(30);
  session.step("undo");
  snapAt(30);
  expect(new Set(findSnap.mock.contexts).size).toBe(1);
  expect(session.box("world", []).bounds.max[0]).toBe(10);
});

test("snaps follow other objects as they are undone, hidden and shown", async () => {
  const { session, select, snapAt, resize, guides } = openShelf();
  select(LINE);
  resize(20);
  expect([snapAt(30), snapAt(40)]).toEqual([undefined, 40]);
  session.step("undo");
  expect([snapAt(30), snapAt(40)]).toEqual([30, undefined]);
  await session.switchLayer(guides, false);
  expect(snapAt(30)).toBeUndefined();
  await session.showEverything();
  expect(snapAt(30)).toBe(30);
});

test("snaps leave out what the present view hides", async () => {
  const bare = viewOf("Bare");
  const { session, snapAt } = openShelf([bare], [{ viewportId: bare.viewport.id, visible: false }]);
  expect(snapAt(30)).toBe(30);
  await session.show(0, "shaded");
  expect(snapAt(30)).toBeUndefined();
});
