import { describe, expect, it } from "vitest";
import {
  frameBox,
  modelCompass,
  modelToEarthXform,
  ON_EarthAnchorPoint,
  ON_Viewport,
  setViewportHalfAngle,
  setViewportLensLength,
  setViewportSize,
  viewportHalfAngle,
  viewportLensLength,
  viewportXform,
} from "../../src";
import { boxCorners } from "../../src/math/bounding-box";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { expectClose } from "./support";

const SYSTEMS = { world: "World", camera: "Camera", clip: "Clip", screen: "Screen" };
const box = { min: [-3, 2, 1], max: [9, 7, 4] };
const elementsOf = (xform) => Array.from({ length: 16 }, (_, i) => xform[`m${i >> 2}${i & 3}`]);

function both(projection) {
  const frustum = { left: -3, right: 5, bottom: -2, top: 1, near: 4, far: 90 };
  const ours = new ON_Viewport({
    projection,
    frustum,
    cameraLocation: [20, -30, 15],
    cameraDirection: [-2, 3, -1],
    cameraUp: [0, 0, 1],
  });
  Object.assign(ours, {
    hasScreenPort: true,
    screenPort: { left: 0, right: 800, bottom: 600, top: 0, near: 0, far: 1 },
  });
  const theirs = new rhino.ViewportInfo();
  if (projection === "perspective") theirs.isPerspectiveProjection = true;
  theirs.setCameraLocation(ours.cameraLocation);
  theirs.setCameraDirection(ours.cameraDirection);
  theirs.setCameraUp(ours.cameraUp);
  theirs.setFrustum(...Object.values(frustum));
  theirs.screenPort = [0, 0, 800, 600];
  return [ours, theirs];
}

function expectSameView(ours, theirs) {
  const frustum = theirs.getFrustum();
  expectClose(ours.cameraLocation, theirs.cameraLocation);
  expectClose(
    Object.values(ours.frustum),
    Object.keys(ours.frustum).map((side) => frustum[side]),
  );
}

describe.each(["parallel", "perspective"])("a %s viewport", (projection) => {
  it("has rhino3dm's lens and angle", () => {
    const [ours, theirs] = both(projection);
    expectClose([viewportLensLength(ours), viewportHalfAngle(ours)], [theirs.camera35mmLensLength, theirs.cameraAngle]);
    setViewportLensLength(ours, 85);
    theirs.camera35mmLensLength = 85;
    expectSameView(ours, theirs);
    setViewportHalfAngle(ours, 0.3);
    theirs.cameraAngle = 0.3;
    expectSameView(ours, theirs);
  });

  it("has rhino3dm's transforms", () => {
    const [ours, theirs] = both(projection);
    for (const [from, source] of Object.entries(SYSTEMS)) {
      for (const [to, target] of Object.entries(SYSTEMS)) {
        const expected = theirs.getXform(rhino.CoordinateSystem[source], rhino.CoordinateSystem[target]);
        expectClose(viewportXform(ours, from, to).elements, elementsOf(expected));
      }
    }
  });

  it("frames a box as rhino3dm does", () => {
    const theirBox = new rhino.BoundingBox(box.min, box.max);
    const [ours, theirs] = both(projection);
    frameBox(ours, box, { border: 1.2, inCameraCoordinates: true });
    theirs.dollyExtents(theirBox, 1.2);
    expectSameView(ours, theirs);
    frameBox(ours, box, { halfAngle: 0.4 });
    theirs.extents(0.4, theirBox);
    expectSameView(ours, theirs);
  });

  it("shows all of a framed box, in the middle of the screen", () => {
    const [viewport] = both(projection);
    setViewportSize(viewport, 300, 500);
    frameBox(viewport, box);
    const toClip = viewportXform(viewport, "world", "clip");
    const reach = Math.max(
      ...boxCorners(box).flatMap((corner) => toClip.applyToPoint(corner).slice(0, 2).map(Math.abs)),
    );
    expect(reach).toBeLessThan(1 + 1e-12);
    expect(reach).toBeGreaterThan(0.7);
    expectClose(viewportXform(viewport, "world", "screen").applyToPoint([3, 4.5, 2.5]).slice(0, 2), [150, 250]);
  });
});

it("says what a viewport lacks", () => {
  expect(errorOf(() => viewportXform(new ON_Viewport(), "world", "screen")).message).toMatch(/screen port/);
  expect(errorOf(() => frameBox(new ON_Viewport({ cameraUp: [0, 0, 1] }), box)).message).toMatch(/camera/);
  expect(errorOf(() => viewportLensLength(new ON_Viewport({ hasFrustum: false }))).message).toMatch(/frustum/);
});

describe("the earth anchor", () => {
  const fields = {
    latitude: 47.6,
    longitude: -122.3,
    modelPoint: [5, 6, 7],
    modelNorth: [1, 1, 0],
    modelEast: [1, -1, 0],
  };

  it("gives rhino3dm's transform", () => {
    const theirs = new rhino.File3dm().settings().earthAnchorPoint;
    Object.assign(theirs, {
      earthBasepointLatitude: 47.6,
      earthBasepointLongitude: -122.3,
      earthBasepointElevation: 0,
      modelBasePoint: [5, 6, 7],
      modelNorth: [1, 1, 0],
      modelEast: [1, -1, 0],
    });
    const anchor = new ON_EarthAnchorPoint(fields);
    expectClose(
      modelToEarthXform(anchor, "feet").elements,
      elementsOf(theirs.getModelToEarthTransform(rhino.UnitSystem.Feet)),
      1e-14,
    );
    expectClose(modelCompass(anchor).xAxis, theirs.getModelCompass().xAxis);
  });

  it("adds the elevation, and has no transform without a place", () => {
    const xform = modelToEarthXform(new ON_EarthAnchorPoint({ ...fields, elevation: 100 }), "millimeters");
    expectClose(xform.applyToPoint([5, 6, 2007]), [-122.3, 47.6, 102]);
    expect(modelToEarthXform(new ON_EarthAnchorPoint(), "meters")).toBeUndefined();
  });
});
