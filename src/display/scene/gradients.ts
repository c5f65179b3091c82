import type { HatchGradient } from "../../geometry/hatch/hatch";
import type { ON_Plane } from "../../math/plane";
import { distance, dot, type ON_3dPoint, subtract } from "../../math/vector";
import { pngFile } from "../images/png-file";
import { fillShape, type Region, rectangleOf } from "./flat-shapes";
import type { Shape } from "./shape";

/** The side of the image that stands for a gradient. It is smoothed when it is drawn. */
const IMAGE_SIZE = 128;

export function isShownGradient(gradient: HatchGradient | undefined): gradient is HatchGradient {
  const isOn = gradient?.kind === "linear" || gradient?.kind === "radial";
  return isOn && gradient.stops.length > 0 && distance(gradient.start, gradient.end) > 0;
}

/** Red, green, blue and opacity at a point. The stops are in order. */
function colorAt({ kind, start, end, repeat, stops }: HatchGradient, point: ON_3dPoint): number[] {
  const axis = subtract(end, start);
  const along =
    kind === "radial"
      ? distance(point, start) / distance(end, start)
      : dot(subtract(point, start), axis) / dot(axis, axis);
  const turns = along * Math.abs(repeat);
  const mirrored = Math.abs(turns - 2 * Math.round(turns / 2));
  const t = repeat > 1 ? mirrored : repeat < -1 ? turns - Math.floor(turns) : along;
  const next = stops.findIndex(({ position }) => position > t);
  const [from, to] =
    next < 0 ? [stops[stops.length - 1], stops[stops.length - 1]] : [stops[Math.max(0, next - 1)], stops[next]];
  const part = from === to ? 0 : (t - from.position) / (to.position - from.position);
  return (["r", "g", "b", "a"] as const).map((key) =>
    Math.round((from.color[key] ?? 255) * (1 - part) + (to.color[key] ?? 255) * part),
  );
}

/** A region filled with a gradient: as an image, and as itself for outputs that have gradients. */
export function gradientShape(plane: ON_Plane, region: Region, given: HatchGradient): Shape {
  const gradient = { ...given, stops: [...given.stops].sort((a, b) => a.position - b.position) };
  const [left, bottom, right, top] = rectangleOf(region.points);
  const pixels = new Uint8Array(4 * IMAGE_SIZE ** 2);
  for (let i = 0; i < IMAGE_SIZE ** 2; i++) {
    const [across, down] = [i % IMAGE_SIZE, Math.floor(i / IMAGE_SIZE)].map((at) => (at + 0.5) / IMAGE_SIZE);
    pixels.set(colorAt(gradient, plane.pointAt(left + across * (right - left), top + down * (bottom - top))), 4 * i);
  }
  const bytes = pngFile({ width: IMAGE_SIZE, height: IMAGE_SIZE, pixels });
  const hasAlpha = gradient.stops.some(({ color }) => (color.a ?? 255) < 255);
  const uvs = region.points.flatMap(([x, y]) => [(x - left) / (right - left), (top - y) / (top - bottom)]);
  return {
    ...fillShape(plane, region),
    imageCoordinates: [Float32Array.from(uvs)],
    gradient: { ...gradient, plane, image: { name: "gradient.png", mimeType: "image/png", bytes, hasAlpha } },
  };
}
