import { describe, expect, it } from "vitest";
import {
  defaultPerspectiveViewport,
  isTwoPointPerspective,
  ON_Viewport,
  objectFromJson,
  objectToJson,
  setViewportProjection,
  viewportLensLength,
} from "../../src";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { expectClose } from "./support";

const camera = { cameraLocation: [20, -30, 15], cameraDirection: [-2, 3, -1], cameraUp: [0, 0, 1] };
const frustum = { left: -30, right: 50, bottom: -20, top: 10, near: 4, far: 90 };
const STARTS = {
  top: {},
  parallel: { ...camera, frustum },
  "parallel with a target": { ...camera, frustum, target: [1, 2, 3] },
  "parallel with a locked camera": { ...camera, frustum, cameraLocationLocked: true },
  perspective: { ...camera, frustum, projection: "perspective" },
  "perspective with a target": { ...camera, frustum, projection: "perspective", target: [1, 2, 3] },
};
const CHANGES = [
  ["parallel", {}, (view) => view.changeToParallelProjection(true)],
  ["parallel", { symmetric: false }, (view) => view.changeToParallelProjection(false)],
  ["perspective", {}, (view) => view.changeToPerspectiveProjection(0, true, 50)],
  ["perspective", { targetDistance: 12 }, (view) => view.changeToPerspectiveProjection(12, true, 50)],
  ["two-point-perspective", {}, (view) => view.changeToTwoPointPerspectiveProjection(0, [0, 0, 0], 50)],
  [
    "two-point-perspective",
    { targetDistance: 12, up: [0, 1, 2] },
    (view) => view.changeToTwoPointPerspectiveProjection(12, [0, 1, 2], 50),
  ],
];

function expectSameView(ours, handle) {
  const theirs = objectFromJson(handle.encode());
  const flags = (view) => Object.entries(view).filter(([, value]) => typeof value !== "object");
  const numbers = (view) => [
    view.cameraLocation,
    view.cameraDirection,
    view.cameraUp,
    view.cameraFrame.xAxis,
    view.target ?? [],
    Object.values(view.frustum),
  ];
  expect(flags(ours)).toEqual(flags(theirs));
  expectClose(numbers(ours), numbers(theirs));
}

describe("setViewportProjection", () => {
  it.each(Object.keys(STARTS))("gives rhino3dm's view, from %s", (start) => {
    for (const [projection, options, change] of CHANGES) {
      const ours = new ON_Viewport(structuredClone(STARTS[start]));
      const theirs = rhino.CommonObject.decode(objectToJson(ours));
      setViewportProjection(ours, projection, options);
      expect(change(theirs)).toBe(true);
      expectSameView(ours, theirs);
      setViewportProjection(ours, "parallel");
      theirs.changeToParallelProjection(true);
      expectSameView(ours, theirs);
    }
  });

  it("applies a lens and an up direction to a view that is a perspective already", () => {
    const view = new ON_Viewport(structuredClone(STARTS.perspective));
    setViewportProjection(view, "two-point-perspective", { lensLength: 28 });
    setViewportProjection(view, "two-point-perspective", { up: [1, 0, 0] });
    expect(isTwoPointPerspective(view)).toBe(true);
    expectClose([viewportLensLength(view), view.cameraFrame.yAxis], [28, [1, 0, 0]]);
  });

  it("moves a near side that lay behind the camera in front of it", () => {
    const view = new ON_Viewport({ frustum: { ...frustum, near: -5 } });
    setViewportProjection(view, "perspective", { lensLength: 35 });
    expectClose([view.frustum.near, viewportLensLength(view)], [0.009, 35]);
  });

  it("changes nothing when it refuses", () => {
    const view = new ON_Viewport();
    for (const up of [
      [0, 0, 1],
      [0, 0, 0],
    ])
      expect(errorOf(() => setViewportProjection(view, "two-point-perspective", { up })).message).toMatch(/options.up/);
    expect(view).toEqual(new ON_Viewport());
  });
});

it("has rhino3dm's default viewports", () => {
  expectSameView(new ON_Viewport(), rhino.ViewportInfo.defaultTop());
  expectSameView(defaultPerspectiveViewport(), rhino.ViewportInfo.defaultPerspective());
});
