import { brepFromBox, ON_Plane, ONX_Model } from "opennurbs-ts";
import { Box3, Vector2 } from "three";
import { expect, test, vi } from "vitest";
import { Drag } from "../../viewer/page/drag";
import { layOutHandles } from "../../viewer/page/handle-layout";
import { Lens } from "../../viewer/page/lens";
import { frameOf } from "../../viewer/page/standard-views";
import { Scaler } from "../../viewer/worker/scaler";

const NO_KEYS = { shiftKey: false, altKey: false };

/** A box of 40 by 30 by 30 in a plane, seen at ten pixels to the unit. */
function sceneOf(view, plane = ON_Plane.worldXY) {
  const model = new ONX_Model();
  const object = model.objects.add(brepFromBox({ min: [0, 0, 0], max: [40, 30, 30] }, plane));
  const scaler = new Scaler(model, [object], plane);
  const lens = Object.assign(new Lens(), { halfHeight: 50 });
  lens.pixels.set(1000, 1000);
  lens.face(frameOf(view));
  return { scaler, lens, placed: layOutHandles(scaler.state, lens, 16) };
}

/** Takes the right arrow 100 pixels to the right, while the snaps are still being indexed. */
async function dragTooEarly() {
  const { scaler, lens, placed } = sceneOf("Top");
  const arrow = placed.find(({ handle }) => handle.id.startsWith("arrow x at x=max"));
  let endIndexing;
  const host = {
    // These rays start behind the handle, as they do where a tilted box juts out of the model.
    stage: { lens, ray: (at) => lens.ray(at, new Box3()) },
    form: { snapKinds: ["near"], fixedFor: ({ fixed }) => fixed, keepsProportions: false },
    prepareSnaps: () => new Promise((resolve) => (endIndexing = resolve)),
    ask: vi.fn(async (request) => scaler.drag(request.snap ? { ...request, target: [51, 0, 0] } : request)),
    show: vi.fn(),
  };
  const drag = new Drag(host, arrow, scaler.state, arrow.at);
  drag.move(NO_KEYS, arrow.at.clone().add(new Vector2(100, 0)));
  await vi.waitFor(() => expect(host.show).toHaveBeenCalled());
  return { drag, host, endIndexing };
}

test("a drag follows the pointer while the snaps are indexed, and a drop waits for them", async () => {
  const { drag, host, endIndexing } = await dragTooEarly();
  expect(host.ask.mock.calls).toMatchObject([
    [{ snap: undefined, target: [expect.closeTo(50, 9), expect.anything(), 30] }],
  ]);
  const dropped = drag.finish();
  setTimeout(endIndexing);
  expect((await dropped).bounds.max[0]).toBe(51);
});

test("a drag that is cancelled asks for nothing once the snaps are there", async () => {
  const { drag, host, endIndexing } = await dragTooEarly();
  drag.cancel();
  endIndexing();
  await new Promise((resolve) => setTimeout(resolve));
  expect(host.ask).toHaveBeenCalledTimes(1);
});

test("a round handle is left out if its plane is seen edge on, where the pointer cannot place it", () => {
  const { placed } = sceneOf("Front", ON_Plane.fromFrame([0, 0, 0], [4, 3, 0], [-3, 4, 0]));
  const planes = placed.flatMap(({ handle: { kind, grab } }) => (kind === "edge" ? Object.keys(grab).join("") : []));
  expect(new Set(planes)).toEqual(new Set(["xz"]));
});
