import type { Archive } from "../../archive/archive";
import type { NumberArray } from "../../archive/binary-archive";
import { type ClassCodec, defineClass } from "../../archive/class-record";
import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields, unchecked } from "../../checks/fields";
import { checkByteList, checkInteger, checkList } from "../../checks/values";
import { checkAnyPlane } from "../../math/arguments";
import { BoxBuilder, type ON_BoundingBox, UNSET_BOX } from "../../math/bounding-box";
import { invertAlpha } from "../../math/color";
import { ON_Plane } from "../../math/plane";
import { type ON_3dPoint, pointAtIndex } from "../../math/vector";
import { channelFault, DEFAULT_VALUES_NAME } from "./channels";
import { adoptNamedValues, writeNamedValues } from "./named-values";

const FIELD_RULES = {
  normals: checkList,
  colors: checkByteList,
  values: checkList,
  plane: checkAnyPlane,
  ignoredChannels: unchecked,
};

/** Points in bulk. Each channel is either absent or has one entry for every point. */
export class ON_PointCloud extends ON_Object {
  override readonly type = "ON_PointCloud";
  /** `x y z` of each point. */
  points: Float64Array = new Float64Array(0);
  /** `x y z` of each point's normal. */
  normals: Float64Array | undefined = undefined;
  /** Red, green, blue and opacity of each point. */
  colors: Uint8Array | undefined = undefined;
  /** One number for each point, such as a scanner's intensity. Rhino shows these as point values. */
  values: Float64Array | undefined = undefined;
  /** What {@link values} measures. It names the PLY property and the CSV column. */
  valuesName: string = DEFAULT_VALUES_NAME;
  /** Further numbers for each point, by name. A 3dm file holds them as user data, which Rhino does not show. */
  extraValues: Map<string, Float64Array> = new Map();
  /** True if the order of the points has a meaning, as along a scan line. */
  ordered = false;
  /** The plane that a height field was measured from. */
  plane: ON_Plane | undefined = undefined;
  /** @internal What the file stores where there is no plane. */
  unusedPlane: ON_Plane | undefined = undefined;
  /** @internal What the file stores if it leaves the box to its reader. Otherwise each write measures the box. */
  unsetBox: ON_BoundingBox | undefined = undefined;
  /** @internal */
  otherFlags = 0;
  /** @internal The stored channels that did not have one entry for every point. */
  declare ignoredChannels?: string[];

  /** Makes a cloud that uses the given arrays, without copying them. */
  constructor(fields?: Fields<ON_PointCloud>) {
    super();
    assignFields(this, fields, ON_PointCloud, FIELD_RULES);
  }

  /** The number of points. */
  get pointCount(): number {
    return Math.floor(this.points.length / 3);
  }

  /** The point with an index. */
  pointAt(index: number): ON_3dPoint {
    checkInteger(index, "index", 0, this.pointCount - 1);
    return pointAtIndex(this.points, index);
  }

  /** @internal */
  override traits(): GeometryTraits<ON_PointCloud> {
    return {
      family: "other",
      typeCode: 0x2,
      references: {},
      bookkeeping: { unusedPlane: true, unsetBox: true },
      mayHoldNaN: { normals: true, values: true, unusedPlane: true },
    };
  }
}

const ORDERED = 1;
const HAS_PLANE = 2;

function frameLayout(archive: Archive, cloud: ON_PointCloud): void {
  const plane = archive.plane(cloud.plane ?? cloud.unusedPlane ?? ON_Plane.worldXY);
  const box = archive.boundingBox(
    cloud.unsetBox ?? (archive.reading ? undefined : new BoxBuilder().addPoints(cloud.points).toBox()) ?? UNSET_BOX,
  );
  const flags = archive.int32(cloud.otherFlags | (cloud.ordered ? ORDERED : 0) | (cloud.plane ? HAS_PLANE : 0));
  if (!archive.reading) return;
  cloud[flags & HAS_PLANE ? "plane" : "unusedPlane"] = plane;
  if (!(box.min[0] <= box.max[0])) cloud.unsetBox = box;
  cloud.ordered = (flags & ORDERED) !== 0;
  cloud.otherFlags = flags & ~(ORDERED | HAS_PLANE);
}

function pointCloudLayout(archive: Archive, cloud: ON_PointCloud): void {
  const fault = archive.reading ? undefined : channelFault(cloud);
  if (fault) archive.fail(fault);
  if (!archive.reading)
    for (const channel of cloud.ignoredChannels ?? []) archive.lose("geometry", `${channel}, which Rhino ignores`);
  const minor = archive.packedVersion(1, 2);
  cloud.points = archive.numberArray(Float64Array, 3, cloud.points);
  frameLayout(archive, cloud);
  if (minor < 1) return;
  const none = new Float64Array(0);
  const normals = archive.numberArray(Float64Array, 3, cloud.normals ?? none);
  const colors = archive.numberArray(Uint8Array, 4, invertAlpha(new Uint8Array(cloud.colors ?? none)));
  const values = minor >= 2 ? archive.numberArray(Float64Array, 1, cloud.values ?? none) : none;
  if (!archive.reading) return;

  // openNURBS reads a channel of another length too, and then treats it as absent.
  const channel = <T extends NumberArray>(name: string, numbers: T, width: number): T | undefined => {
    if (numbers.length === 0) return undefined;
    if (numbers.length === width * cloud.pointCount) return numbers;
    cloud.ignoredChannels = [
      ...(cloud.ignoredChannels ?? []),
      `${numbers.length / width} stored ${name} for ${cloud.pointCount} points`,
    ];
    archive.warn(
      "channel-ignored",
      `A cloud of ${cloud.pointCount} points has ${numbers.length / width} ${name}, which are ignored.`,
    );
    return undefined;
  };
  cloud.normals = channel("normals", normals, 3);
  cloud.colors = channel("colours", invertAlpha(colors), 4);
  cloud.values = channel("values", values, 1);
}

export const pointCloudCodecs: readonly ClassCodec<ON_PointCloud>[] = [
  /* @__PURE__ */ defineClass(ON_PointCloud, ["2488f347-f8fa-11d3-bfec-0010830122f0"], pointCloudLayout, {
    afterRead: adoptNamedValues,
    writeUserData: writeNamedValues,
  }),
];
