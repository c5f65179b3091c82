import { describe, expect, it } from "vitest";
import { modelFromPointCloud, ON_Plane, ON_PointCloud, read3dm, write3dm } from "../../../src/index";
import { channelsOf, fullCloud, sumOf } from "../../point-clouds/support";
import { corpus, fixture } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import { entriesOf, rhino, withRhino } from "../../support/rhino3dm";

const rhinoClouds = (file) =>
  entriesOf(file.objects())
    .map((object) => object.geometry())
    .filter((geometry) => geometry instanceof rhino.PointCloud);
const expectedClouds = (file) => file.expected().objects.filter((object) => object.class === "ON_PointCloud");
const cloudsOf = (model) => [...model.objects].filter((o) => o.storedType === "ON_PointCloud").map((o) => o.geometry);

describe.each(corpus.filter((file) => expectedClouds(file).length > 0))("the clouds of $name", (file) => {
  it("have the values that openNURBS reads", () => {
    const clouds = cloudsOf(read3dm(file.bytes()));
    expect(clouds).toHaveLength(expectedClouds(file).length);
    for (const [i, expected] of expectedClouds(file).entries()) {
      const { pointCount, points, colors, normals, values } = clouds[i];
      const counts = [pointCount, (colors?.length ?? 0) / 4, (normals?.length ?? 0) / 3, values?.length ?? 0];
      expect(counts).toEqual([expected.points, expected.colors, expected.normals, expected.values]);
      expect(sumOf(points)).toEqual(expected.sum.map((sum) => expect.closeTo(sum, 2)));
      if (expected.lastColor) expect([...colors.subarray(-4, -1)]).toEqual(expected.lastColor);
    }
  });
});

describe("a new cloud", () => {
  it.each([5, 6, 7, 8])(
    "is read by rhino3dm in version %i, and keeps its named values when that saves it",
    (version) => {
      const cloud = Object.assign(fullCloud(), { ordered: true, plane: ON_Plane.worldYZ });
      const saved = withRhino(write3dm(modelFromPointCloud(cloud), { version }), (file) => {
        const [theirs] = rhinoClouds(file);
        expect(theirs.getPoints().flat()).toEqual([...cloud.points]);
        expect(theirs.getNormals().flat()).toEqual([...cloud.normals]);
        expect(theirs.getColors().flatMap(({ r, g, b, a }) => [r, g, b, a])).toEqual([...cloud.colors]);
        expect(theirs.getValues()).toEqual([...cloud.values]);
        return file.toByteArray();
      });
      const [back] = cloudsOf(read3dm(saved));
      expect(channelsOf(back)).toEqual(channelsOf(cloud));
      expect([back.ordered, back.plane.zAxis, back.userData]).toEqual([true, [1, 0, 0], []]);
    },
  );

  it.each(["normals", "colors", "values"])("is refused if its %s are out of step", (channel) => {
    const cloud = fullCloud();
    const model = modelFromPointCloud(cloud);
    cloud[channel] = cloud[channel].subarray(12);
    expect(errorOf(() => write3dm(model))).toMatchObject({
      code: "invalid-data",
      message: expect.stringContaining(channel),
    });
  });

  it("has no channels unless it is given some", () => {
    const [back] = cloudsOf(
      read3dm(write3dm(modelFromPointCloud(new ON_PointCloud({ points: Float64Array.of(1, 2, 3) })))),
    );
    expect([back.pointAt(0), back.normals, back.colors, back.values]).toEqual([
      [1, 2, 3],
      undefined,
      undefined,
      undefined,
    ]);
  });
});

it("stores a new box after an edit inside the points", () => {
  const model = read3dm(fixture("point-clouds-v8.3dm"));
  cloudsOf(model)[0].points[2] = 999;
  expect(withRhino(write3dm(model), (file) => rhinoClouds(file)[0].getBoundingBox().max[2])).toBe(999);
});
