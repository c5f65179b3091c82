// Makes the bench of the viewer's picture: npx tsx examples/bench.ts bench.3dm
import { writeFileSync } from "node:fs";
import {
  brepFromSurface,
  defineBlock,
  extrusionFromCurve,
  insertBlock,
  type ON_3dPoint,
  ON_ArcCurve,
  type ON_Color,
  type ON_Curve,
  ON_LineCurve,
  ON_NurbsCurve,
  ON_Plane,
  ON_PolyCurve,
  ON_RevSurface,
  ON_Xform,
  ONX_Model,
  subdFromArrays,
  write3dm,
} from "opennurbs-ts";

/** A level outline with straight sides and round ends. */
function stadium(x: number, y: number, z: number, radius: number): ON_Curve {
  const ends = [1, -1].flatMap((side) => [
    ON_LineCurve.fromPoints([-side * x, y - side * radius, z], [side * x, y - side * radius, z]),
    ON_ArcCurve.fromPoints(
      [side * x, y - side * radius, z],
      [side * (x + radius), y, z],
      [side * x, y + side * radius, z],
    ),
  ]);
  return ON_PolyCurve.fromSegments(ends);
}

/** A turned piece of wood, from the radius at some heights. */
function turned(...outline: [radius: number, z: number][]): ON_RevSurface {
  return new ON_RevSurface({ profile: ON_NurbsCurve.fromControlPoints(outline.map(([x, z]) => [x, 0, z])) });
}

/** A bench of extrusions, breps, blocks and a SubD. The file has no meshes: the viewer makes them. */
function benchFile(): Uint8Array {
  const model = new ONX_Model();
  const on = (path: string, color: ON_Color): number => Object.assign(model.layers.ensurePath(path), { color }).index;
  on("Bench", { r: 120, g: 120, b: 120 });
  const oak = on("Bench::Oak", { r: 205, g: 155, b: 100 });
  const walnut = on("Bench::Walnut", { r: 105, g: 66, b: 44 });
  const fabric = on("Cushion", { r: 40, g: 125, b: 130 });

  model.objects.add(extrusionFromCurve(stadium(440, 0, 410, 210), 36), { name: "Seat", layerIndex: oak });
  model.objects.add(extrusionFromCurve(stadium(520, 215, 760, 16), 64), { name: "Rail", layerIndex: oak });

  const place = (name: string, surface: ON_RevSurface, feet: [at: ON_3dPoint, lean: ON_3dPoint][]): void => {
    const member = model.objects.add(brepFromSurface(surface), { layerIndex: walnut });
    const { definition, instance } = defineBlock(model, [member], { name });
    model.objects.remove(instance);
    for (const [at, lean] of feet) {
      const xform = ON_Xform.planeToPlane(ON_Plane.worldXY, ON_Plane.fromNormal(at, lean));
      insertBlock(model, definition, xform, { layerIndex: walnut });
    }
  };
  const leg = turned([0, 0], [13, 0], [13, 10], [17, 150], [30, 330], [17, 435], [0, 435]);
  const corners = [-1, 1].flatMap((x) => [-1, 1].map((y) => [x, y]));
  place(
    "Leg",
    leg,
    corners.map(([x, y]) => [
      [520 * x, 180 * y, 0],
      [-x / 6, -y / 7, 1],
    ]),
  );
  const spindle = turned([0, 0], [8, 0], [8, 30], [17, 110], [7, 230], [7, 350], [0, 350]);
  place(
    "Spindle",
    spindle,
    [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((i) => [
      [108 * i, 175, 430],
      [i / 40, 0.115, 1],
    ]),
  );

  const ring = [0, 1, 2, 3, 4, 5, 6, 7];
  const outline = [
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
  ];
  const vertices = [440, 510].flatMap((z) => outline.flatMap(([x, y]) => [-270 + 215 * x, -20 + 170 * y, z]));
  const faces = [
    ring.toReversed(),
    ring.map((i) => i + 8),
    ...ring.map((i) => [i, (i + 1) % 8, 8 + ((i + 1) % 8), 8 + i]),
  ];
  model.objects.add(subdFromArrays({ vertices, faces }), { name: "Cushion", layerIndex: fabric });
  return write3dm(model);
}

writeFileSync(process.argv[2] ?? "bench.3dm", benchFile());
