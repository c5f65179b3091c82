import { ON_PointCloud, UNSET_COLOR, UNSET_VALUE } from "../../index";
import { spliced } from "../core/arrays";
import { Handle, NULL, refuse, unwrap, wrap } from "../core/handle";
import { type Color, fromColor, toColor, toIndex, toNumber, toPoint, UNSET_POINT } from "../core/values";
import { distance, listOf, pointIn, pointsIn } from "../core/vectors";
import { type Points, toPoints } from "../shapes/polyline";
import { GeometryBase } from "./geometry-base";
import { cloudFromThreeJson, type ThreeBuffers, type ThreeJson, toThreeBuffers, toThreeJson } from "./three-json";

type Colors = Partial<Color>[];
type Channels = Pick<ON_PointCloud, "normals" | "colors" | "values">;

/** What each channel holds for a point that was given nothing. */
const BLANKS = { normals: [0, 0, 0], colors: [0, 0, 0, 255], values: [0] };

const blanks = (blank: number[], count: number): number[] =>
  listOf(count * blank.length, (i) => blank[i % blank.length]);

/** Takes points out at an index and puts others in. Every channel stays in step, and one that is new starts blank. */
function splice(
  cloud: ON_PointCloud,
  index: number,
  removed: number,
  points: ArrayLike<number>,
  given: Partial<Record<keyof Channels, ArrayLike<number>>> = {},
): void {
  const count = points.length / 3;
  const names = Object.keys(BLANKS) as (keyof Channels)[];
  toIndex(index, cloud.pointCount + 1);
  if (names.some((name) => given[name] && given[name].length !== count * BLANKS[name].length))
    refuse("The lists differ in length.");
  for (const name of names) {
    const blank = BLANKS[name];
    if (!cloud[name] && !given[name]?.length) continue;
    const old = cloud[name] ?? new (name === "colors" ? Uint8Array : Float64Array)(blanks(blank, cloud.pointCount));
    const next = spliced(old, index * blank.length, removed * blank.length, given[name] ?? blanks(blank, count));
    Object.assign(cloud, { [name]: next.length > 0 ? next : undefined });
  }
  for (const [name, values] of cloud.extraValues)
    cloud.extraValues.set(name, spliced(values, index, removed, blanks([0], count)));
  cloud.points = spliced(cloud.points, 3 * index, 3 * removed, points);
}

function insert(
  { inner }: PointCloud,
  index: number,
  points: Points,
  normals?: number[][],
  colors?: Colors,
  values?: number[],
): void {
  splice(inner, index, 0, toPoints(points).flat(), {
    normals: normals?.flatMap(toPoint),
    colors: colors?.flatMap((color) => Object.values(toColor(color))),
    values: values?.map(toNumber),
  });
}

function colorIn(colors: Uint8Array, index: number): Color {
  const [r, g, b, a] = colors.subarray(4 * index, 4 * index + 4);
  return { r, g, b, a };
}

/** Points in bulk, with normals, colours and values if they are given. */
export class PointCloud extends GeometryBase<ON_PointCloud> {
  constructor(points: Points = []) {
    super(new ON_PointCloud({ points: Float64Array.from(toPoints(points).flat()) }));
  }

  static createFromThreejsJSON(json: object): PointCloud {
    return wrap("PointCloud", cloudFromThreeJson(json));
  }

  get count(): number {
    return this.inner.pointCount;
  }

  /** Files do not store which points are hidden. */
  get hiddenPointCount(): number {
    return 0;
  }

  get containsHiddenFlags(): boolean {
    return false;
  }

  get containsColors(): boolean {
    return !!this.inner.colors?.length;
  }

  get containsNormals(): boolean {
    return !!this.inner.normals?.length;
  }

  get containsValues(): boolean {
    return !!this.inner.values?.length;
  }

  clearColors(): void {
    this.inner.colors = undefined;
  }

  clearNormals(): void {
    this.inner.normals = undefined;
  }

  clearHiddenFlags(): void {}

  appendNew(): PointCloudItem {
    return this.insertNew(this.count);
  }

  insertNew(index: number): PointCloudItem {
    this.insert(index, [0, 0, 0]);
    return wrap("PointCloudItem", [this, index]);
  }

  merge(other: PointCloud): void {
    const cloud = unwrap("PointCloud", other).clone();
    splice(this.inner, this.count, 0, cloud.points, cloud);
  }

  add(point: number[]): void {
    this.insert(this.count, point);
  }

  addPointNormal(point: number[], normal: number[]): void {
    this.insertPointNormal(this.count, point, normal);
  }

  addPointColor(point: number[], color: Partial<Color>): void {
    this.insertPointColor(this.count, point, color);
  }

  addPointNormalColor(point: number[], normal: number[], color: Partial<Color>): void {
    this.insertPointNormalColor(this.count, point, normal, color);
  }

  addPointValue(point: number[], value: number): void {
    this.insertPointValue(this.count, point, value);
  }

  addPointNormalColorValue(point: number[], normal: number[], color: Partial<Color>, value: number): void {
    this.insertPointNormalColorValue(this.count, point, normal, color, value);
  }

  addRangePoints(points: number[][]): void {
    insert(this, this.count, points);
  }

  addRangePointsNormals(points: number[][], normals: number[][]): void {
    insert(this, this.count, points, normals);
  }

  addRangePointsColors(points: number[][], colors: Colors): void {
    insert(this, this.count, points, undefined, colors);
  }

  addRangePointsValues(points: number[][], values: number[]): void {
    insert(this, this.count, points, undefined, undefined, values);
  }

  addRangePointsNormalsColors(points: number[][], normals: number[][], colors: Colors): void {
    insert(this, this.count, points, normals, colors);
  }

  addRangePointsNormalsColorsValues(points: number[][], normals: number[][], colors: Colors, values: number[]): void {
    insert(this, this.count, points, normals, colors, values);
  }

  insert(index: number, point: number[]): void {
    insert(this, index, [point]);
  }

  insertPointNormal(index: number, point: number[], normal: number[]): void {
    insert(this, index, [point], [normal]);
  }

  insertPointColor(index: number, point: number[], color: Partial<Color>): void {
    insert(this, index, [point], undefined, [color]);
  }

  insertPointNormalColor(index: number, point: number[], normal: number[], color?: Partial<Color>): void {
    insert(this, index, [point], [normal], color && [color]);
  }

  insertPointValue(index: number, point: number[], value: number): void {
    insert(this, index, [point], undefined, undefined, [value]);
  }

  insertPointNormalColorValue(
    index: number,
    point: number[],
    normal: number[],
    color: Partial<Color>,
    value: number,
  ): void {
    insert(this, index, [point], [normal], [color], [value]);
  }

  insertRange(index: number, points: number[][]): void {
    insert(this, index, points);
  }

  removeAt(index: number): void {
    if (index >= 0 && index < this.count) splice(this.inner, index, 1, []);
  }

  getPoints(): number[][] {
    return this.count > 0 ? pointsIn(this.inner.points) : NULL;
  }

  pointAt(index: number): number[] {
    return index >= 0 && index < this.count ? pointIn(this.inner.points, index) : [...UNSET_POINT];
  }

  getNormals(): number[][] {
    return this.inner.normals ? pointsIn(this.inner.normals) : NULL;
  }

  getColors(): Color[] {
    const { colors } = this.inner;
    return colors ? listOf(this.count, (i) => colorIn(colors, i)) : NULL;
  }

  getValues(): number[] {
    return this.inner.values ? [...this.inner.values] : NULL;
  }

  closestPoint(point: number[]): number {
    const [{ points }, target] = [this.inner, toPoint(point)];
    let [best, least] = [-1, Infinity];
    for (let i = 0; i < this.count; i++) {
      const gap = distance(target, pointIn(points, i));
      if (gap < least) [best, least] = [i, gap];
    }
    return best;
  }

  toThreejsJSON(): ThreeJson {
    return toThreeJson(this.inner, false);
  }

  toThreejsBuffers(rotateToYUp: boolean): ThreeBuffers {
    return toThreeBuffers(this.inner, rotateToYUp);
  }
}

function setEntry(
  { inner: [{ inner: cloud }, index] }: PointCloudItem,
  name: keyof Channels,
  numbers: ArrayLike<number>,
): void {
  const old =
    cloud[name] ?? new (name === "colors" ? Uint8Array : Float64Array)(blanks(BLANKS[name], cloud.pointCount));
  old.set(numbers, toIndex(index, cloud.pointCount) * numbers.length);
  Object.assign(cloud, { [name]: old });
}

/** One point of a cloud. */
export class PointCloudItem extends Handle<readonly [cloud: GeometryBase<ON_PointCloud>, index: number]> {
  get index(): number {
    return this.inner[1];
  }

  get location(): number[] {
    return pointIn(this.inner[0].inner.points, this.index);
  }

  set location(point: number[]) {
    const cloud = this.inner[0].inner;
    cloud.points.set(toPoint(point), 3 * toIndex(this.index, cloud.pointCount));
  }

  get x(): number {
    return this.location[0];
  }

  set x(x: number) {
    this.location = this.location.with(0, x);
  }

  get y(): number {
    return this.location[1];
  }

  set y(y: number) {
    this.location = this.location.with(1, y);
  }

  get z(): number {
    return this.location[2];
  }

  set z(z: number) {
    this.location = this.location.with(2, z);
  }

  get normal(): number[] {
    const { normals } = this.inner[0].inner;
    return normals ? pointIn(normals, this.index) : [...UNSET_POINT];
  }

  set normal(normal: number[]) {
    setEntry(this, "normals", toPoint(normal));
  }

  get color(): Partial<Color> {
    const { colors } = this.inner[0].inner;
    return colors ? colorIn(colors, this.index) : fromColor(UNSET_COLOR);
  }

  set color(color: Partial<Color>) {
    setEntry(this, "colors", Object.values(toColor(color)));
  }

  get value(): number {
    return this.inner[0].inner.values?.[this.index] ?? UNSET_VALUE;
  }

  set value(value: number) {
    setEntry(this, "values", [toNumber(value)]);
  }

  get hidden(): boolean {
    return false;
  }

  set hidden(isHidden: boolean) {
    if (isHidden) refuse("PointCloudItem.hidden cannot be set: files do not store it.");
  }
}
