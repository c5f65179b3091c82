import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import type { XmlElement } from "../../render-content/xml/element";
import { checkXmlLength, parseDocument } from "../../render-content/xml/parse";
import { MAX_COLUMNS } from "../io/columns";
import type { RangeParser } from "../io/ranges";
import { quoted } from "../result";
import type { FieldCoding } from "./field-stream";
import { corrupt, logicalOffset, type Pages } from "./pages";

/** One field of a scan's points. */
export interface E57Field {
  readonly name: string;
  /** Undefined for text, which is not read. */
  readonly coding: FieldCoding | undefined;
  /** The least and the largest value, as far as the file tells. */
  readonly limits: readonly [number, number] | undefined;
}

/** What the XML says of one scan. */
export interface E57Scan {
  readonly name: string | undefined;
  readonly sectionOffset: number;
  readonly count: number;
  readonly fields: readonly E57Field[];
  /** The pose, as three rows of a rotation and a translation. */
  readonly pose: readonly number[] | undefined;
}

export interface E57Description {
  readonly scans: readonly E57Scan[];
  readonly coordinateSystem: string | undefined;
  readonly imageCount: number;
}

export function* readDescription(pages: Pages, offset: number, length: number): RangeParser<E57Description> {
  try {
    const what = "The E57 file's description";
    checkXmlLength(length, what);
    const text = new TextDecoder().decode(yield* pages.read(logicalOffset(offset), length, "the description"));
    const { root } = parseDocument(text, what);
    if (root.name !== "e57Root") fail("its description has no e57Root");
    return {
      scans: root.child("data3D")?.children.map(scanOf) ?? [],
      coordinateSystem: root.child("coordinateMetadata")?.text.trim() || undefined,
      imageCount: root.child("images2D")?.children.length ?? 0,
    };
  } catch (error) {
    if (!isOpenNurbsError(error, "corrupt", "limit-exceeded", "unsupported-format") || error.offset) throw error;
    throw new OpenNurbsError(error.code, error.message, { offset });
  }
}

/** {@link readDescription} fills in the offset. */
function fail(fault: string): never {
  return corrupt(fault, 0);
}

function numberOf(text: string | undefined, fallback: number, what: string): number {
  const value = text === undefined ? fallback : Number(text);
  return Number.isFinite(value) ? value : fail(`${quoted(what)} is ${quoted(text ?? "missing")}`);
}

function countOf(element: XmlElement, name: string): number {
  const value = numberOf(element.attributes.get(name), Number.NaN, name);
  return Number.isSafeInteger(value) && value >= 0 ? value : fail(`${name} is ${value}`);
}

const attributeOf = (element: XmlElement, name: string, fallback: number): number =>
  numberOf(element.attributes.get(name), fallback, name);

/** The number that an element holds. An empty one holds zero. */
function contentOf(element: XmlElement | undefined, fallback: number): number {
  if (!element) return fallback;
  return numberOf(element.text, 0, element.name) * attributeOf(element, "scale", 1) + attributeOf(element, "offset", 0);
}

function scanOf(scan: XmlElement): E57Scan {
  const points = scan.child("points") ?? fail("a scan has no points");
  const leaves = leavesOf(points.child("prototype") ?? fail("a scan's points have no prototype"), "");
  if (leaves.length > MAX_COLUMNS)
    throw new OpenNurbsError("limit-exceeded", `A point has more than ${MAX_COLUMNS} values.`);
  if (points.child("codecs")?.children.some((codec) => !codec.child("bitPackCodec"))) {
    throw new OpenNurbsError(
      "unsupported-format",
      "The E57 file's points are compressed in a way of their writer's own.",
    );
  }
  return {
    name: scan.child("name")?.text.trim(),
    sectionOffset: countOf(points, "fileOffset"),
    count: countOf(points, "recordCount"),
    fields: leaves.map(([name, element]) => fieldOf(name, element, scan.child("colorLimits"))),
    pose: poseOf(scan.child("pose")),
  };
}

function leavesOf(parent: XmlElement, prefix: string): [string, XmlElement][] {
  return parent.children.flatMap((child): [string, XmlElement][] =>
    ["Structure", "Vector"].includes(child.attributes.get("type") ?? "")
      ? leavesOf(child, `${prefix}${child.name}/`)
      : [[prefix + child.name, child]],
  );
}

function fieldOf(name: string, element: XmlElement, colorLimits: XmlElement | undefined): E57Field {
  const { attributes } = element;
  const type = attributes.get("type");
  if (type === "String") return { name, coding: undefined, limits: undefined };
  const [scale, offset] = [attributeOf(element, "scale", 1), attributeOf(element, "offset", 0)];
  const [low, high] = ["Minimum", "Maximum"].map((side) => {
    const own = Number(attributes.get(side.toLowerCase())) * scale + offset;
    return contentOf(colorLimits?.child(name + side), own);
  });
  // A float's own limits may be those of its type.
  const limits = low < high && high - low <= 2 ** 32 ? ([low, high] as const) : undefined;
  if (type === "Float") {
    const bits = attributes.get("precision") === "single" ? 32 : 64;
    return { name, limits, coding: { bits, isFloat: true, minimum: 0n, scale, offset } };
  }
  if (type !== "Integer" && type !== "ScaledInteger") fail(`${quoted(name)} has the type ${quoted(type ?? "")}`);
  const bound = (side: string, fallback: bigint): bigint => {
    const text = attributes.get(side)?.trim() ?? String(fallback);
    return /^[-+]?\d{1,19}$/.test(text) ? BigInt(text) : fail(`the ${side} of ${quoted(name)} is ${quoted(text)}`);
  };
  const minimum = bound("minimum", -(2n ** 63n));
  const span = bound("maximum", 2n ** 63n - 1n) - minimum;
  if (span < 0n || span >= 2n ** 64n) fail(`${quoted(name)} has no range`);
  return {
    name,
    limits,
    coding: { bits: span === 0n ? 0 : span.toString(2).length, isFloat: false, minimum, scale, offset },
  };
}

function poseOf(pose: XmlElement | undefined): number[] | undefined {
  if (!pose) return undefined;
  const [tx, ty, tz] = ["x", "y", "z"].map((name) => contentOf(pose.find(`translation/${name}`), 0));
  const parts = ["w", "x", "y", "z"].map((name) => contentOf(pose.find(`rotation/${name}`), 0));
  // No rotation, or one of zeros as some writers leave it, turns nothing.
  const [w, x, y, z] = parts.map((part) => part / (Math.hypot(...parts) || 1));
  // biome-ignore format: a matrix
  return [
    1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y), tx,
    2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x), ty,
    2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y), tz,
  ];
}
