// Meshes and point clouds in the forms that three.js reads and writes.
import { meshVertexNormals, ON_Mesh, ON_PointCloud } from "../../index";
import { isA } from "../../realms";
import { refuse } from "../core/handle";
import { hasChannel } from "./mesh-channels";

/** An attribute of a `BufferGeometry`, as its JSON has it. */
export interface ThreeAttribute {
  itemSize: number;
  type: string;
  array: number[];
}

/** What `BufferGeometryLoader.parse` takes. */
export interface ThreeJson {
  data: { index?: Omit<ThreeAttribute, "itemSize">; attributes: Record<string, ThreeAttribute> };
}

/** The arrays of a `BufferGeometry`. */
export interface ThreeBuffers {
  position: Float32Array;
  normal?: Float32Array;
  uv?: Float32Array;
  color?: Float32Array;
  index?: Uint32Array;
  vertexCount?: number;
  pointCount?: number;
}

type Arrays = Partial<Record<"position" | "normal" | "uv" | "color", ArrayLike<number>>>;

/** Above this many vertices, an index needs 32 bits. */
const MAX_SHORT_INDEXED = 65536;

/** Several times as fast as `Array.from` on a typed array. */
function plain(numbers: ArrayLike<number>): number[] {
  const list = new Array<number>(numbers.length);
  for (let i = 0; i < numbers.length; i++) list[i] = numbers[i];
  return list;
}

/** Turns z up into y up (1), or back (-1), in place. */
function turn<T extends Float32Array | Float64Array | undefined>(numbers: T, sign: number): T {
  for (let i = 1; numbers && i < numbers.length; i += 3)
    [numbers[i], numbers[i + 1]] = [sign * numbers[i + 1], 0 - sign * numbers[i]];
  return numbers;
}

function fractionsOf(colors: Uint8Array): Float64Array {
  return new Float64Array(0.75 * colors.length).map((_, i) => colors[i + Math.floor(i / 3)] / 255);
}

/** A quad is split from its first corner to its third, with the corners in rhino3dm's order. */
function trianglesOf({ faces }: ON_Mesh): number[] {
  const list: number[] = [];
  for (let i = 0; i < faces.length; i += 4) {
    list.push(faces[i], faces[i + 1], faces[i + 2]);
    if (faces[i + 2] !== faces[i + 3]) list.push(faces[i + 2], faces[i + 3], faces[i]);
  }
  return list;
}

function arraysOf(shape: ON_Mesh | ON_PointCloud, isYUp: boolean): Arrays {
  const upright = <T extends Float32Array | Float64Array | undefined>(numbers: T): T =>
    isYUp ? turn(numbers?.slice() as T, 1) : numbers;
  if (shape.type === "ON_PointCloud")
    return {
      position: upright(shape.points),
      color: shape.colors && fractionsOf(shape.colors),
      normal: upright(shape.normals),
    };
  const { vertices, normals, textureCoordinates, colors } = shape;
  return {
    position: upright(isA(vertices, Float32Array) ? vertices : Float32Array.from(vertices)),
    normal: upright(normals?.length ? normals : meshVertexNormals(shape)),
    uv: hasChannel(shape, "textureCoordinates") ? textureCoordinates : undefined,
    color: colors && hasChannel(shape, "colors") ? fractionsOf(colors) : undefined,
  };
}

function mapArrays<T>(arrays: Arrays, map: (numbers: ArrayLike<number>, name: string) => T): Record<string, T> {
  return Object.fromEntries(
    Object.entries(arrays).flatMap(([name, numbers]) => (numbers ? [[name, map(numbers, name)]] : [])),
  );
}

export function toThreeJson(shape: ON_Mesh | ON_PointCloud, isYUp: boolean): ThreeJson {
  const attributes = mapArrays(arraysOf(shape, isYUp), (numbers, name) => ({
    itemSize: name === "uv" ? 2 : 3,
    type: "Float32Array",
    array: plain(numbers),
  }));
  if (shape.type === "ON_PointCloud") return { data: { attributes } };
  const type = shape.vertexCount > MAX_SHORT_INDEXED ? "Uint32Array" : "Uint16Array";
  return { data: { index: { type, array: trianglesOf(shape) }, attributes } };
}

export function toThreeBuffers(shape: ON_Mesh | ON_PointCloud, isYUp: boolean): ThreeBuffers {
  const buffers = mapArrays(arraysOf(shape, isYUp), (numbers) => new Float32Array(numbers)) as unknown as ThreeBuffers;
  if (shape.type === "ON_PointCloud") return { ...buffers, pointCount: shape.pointCount };
  return { ...buffers, index: new Uint32Array(trianglesOf(shape)), vertexCount: shape.vertexCount };
}

function readAttributes<T>(json: object, make: (numbers: number[]) => T) {
  const { position, normal, uv, color } = (json as ThreeJson).data.attributes ?? {};
  if (!position?.array) refuse("The geometry has no position attribute.");
  const size = color?.itemSize;
  const channel = (i: number): number =>
    i % 4 < size ? Math.min(1, Math.max(0, color.array[(i >> 2) * size + (i % 4)])) : 1;
  const colors = color && new Uint8Array((4 * color.array.length) / size).map((_, i) => 255 * channel(i));
  return { points: make(position.array), normals: normal && make(normal.array), uv, colors };
}

/** Turns y up into z up, as rhino3dm does for meshes only. */
export function meshFromThreeJson(json: object): ON_Mesh | undefined {
  const { data } = Object(json) as ThreeJson;
  if (!data) return undefined;
  const { points, normals, uv, colors } = readAttributes(json, (numbers) => turn(Float32Array.from(numbers), -1));
  const indices = data.index?.array?.length ? data.index.array : new Uint32Array(points.length / 3).map((_, i) => i);
  const faces = new Uint32Array(4 * Math.floor(indices.length / 3)).map(
    (_, i) => indices[3 * (i >> 2) + Math.min(2, i % 4)],
  );
  const textureCoordinates = uv && Float32Array.from(uv.array);
  return Object.assign(new ON_Mesh(), { vertices: points, faces, normals, colors, textureCoordinates });
}

export function cloudFromThreeJson(json: object): ON_PointCloud | undefined {
  if (!(Object(json) as ThreeJson).data) return undefined;
  const { points, normals, colors } = readAttributes(json, (numbers) => Float64Array.from(numbers));
  return new ON_PointCloud({ points, normals, colors });
}
