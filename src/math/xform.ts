import {
  checkClass,
  checkList,
  checkNonNegative,
  checkNumber,
  checkPoint,
  checkTriple,
  refuse,
} from "../checks/values";
import { OpenNurbsError } from "../errors";
import { ON_Plane } from "./plane";
import { type LengthUnit, type ON_UnitSystem, unitScale } from "./units";
import { cross, dot, length, normalize, type ON_3dPoint, type ON_3dVector, ORIGIN, scale, subtract } from "./vector";

const IDENTITY_ELEMENTS = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const SHAPE_TOLERANCE = 1e-9;
/** A determinant this small beside the terms that it is summed from is rounding noise. */
const SINGULAR_RATIO = 1e-14;

/** A 4×4 transformation that acts on column vectors. It is immutable: methods return new ones. */
export class ON_Xform {
  /** The transformation that changes nothing. */
  static get identity(): ON_Xform {
    return new ON_Xform(IDENTITY_ELEMENTS);
  }

  /** The affine map that sends the world's axes to these vectors and its origin to `origin`. */
  static fromAxes(x: ON_3dVector, y: ON_3dVector, z: ON_3dVector, origin: ON_3dPoint = ORIGIN): ON_Xform {
    checkPoint(x, "x");
    checkPoint(y, "y");
    checkPoint(z, "z");
    checkPoint(origin, "origin");
    return affine(x, y, z, origin);
  }

  /** Moves by a vector. */
  static translation(offset: ON_3dVector): ON_Xform {
    checkPoint(offset, "offset");
    return ON_Xform.fromAxes([1, 0, 0], [0, 1, 0], [0, 0, 1], offset);
  }

  /** Turns by `angle` radians about an axis through `center`, anticlockwise seen from the axis's tip. */
  static rotation(angle: number, axis: ON_3dVector, center: ON_3dPoint = ORIGIN): ON_Xform {
    checkNumber(angle, "angle");
    checkPoint(axis, "axis");
    checkPoint(center, "center");
    const [x, y, z] = unitDirection(axis, "A rotation's axis");
    // Right angles come out exact.
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)].map((v) =>
      Math.abs(v) < 1e-15 && Math.abs(angle) > 1 ? 0 : v,
    );
    const t = 1 - cos;
    return about(
      center,
      [t * x * x + cos, t * x * y + sin * z, t * x * z - sin * y],
      [t * x * y - sin * z, t * y * y + cos, t * y * z + sin * x],
      [t * x * z + sin * y, t * y * z - sin * x, t * z * z + cos],
    );
  }

  /** Reflects in a plane. */
  static mirror(plane: ON_Plane): ON_Xform {
    return ON_Xform.scaleInPlane(plane, 1, 1, -1);
  }

  /** Scales evenly about a point. */
  static scale(factor: number, center: ON_3dPoint = ORIGIN): ON_Xform {
    checkNumber(factor, "factor");
    checkPoint(center, "center");
    return about(center, [factor, 0, 0], [0, factor, 0], [0, 0, factor]);
  }

  /** Scales along a plane's axes, about its origin. */
  static scaleInPlane(plane: ON_Plane, x: number, y: number, z: number): ON_Xform {
    checkClass(plane, "plane", ON_Plane, "an ON_Plane");
    checkNumber(x, "x");
    checkNumber(y, "y");
    checkNumber(z, "z");
    return ON_Xform.shear(plane, scale(plane.xAxis, x), scale(plane.yAxis, y), scale(plane.zAxis, z));
  }

  /** Keeps a plane's origin and sends its axes to the world vectors `x`, `y` and `z`. */
  static shear(plane: ON_Plane, x: ON_3dVector, y: ON_3dVector, z: ON_3dVector): ON_Xform {
    checkClass(plane, "plane", ON_Plane, "an ON_Plane");
    checkPoint(x, "x");
    checkPoint(y, "y");
    checkPoint(z, "z");
    // Working with what changes keeps the identity exact in a tilted plane.
    const changes = ON_Xform.fromAxes(subtract(x, plane.xAxis), subtract(y, plane.yAxis), subtract(z, plane.zAxis));
    const column = (i: number): ON_3dVector => {
      const change = changes.applyToVector([plane.xAxis[i], plane.yAxis[i], plane.zAxis[i]]);
      return [change[0] + Number(i === 0), change[1] + Number(i === 1), change[2] + Number(i === 2)];
    };
    return about(plane.origin, column(0), column(1), column(2));
  }

  /** Flattens onto a plane along its normal. It has no inverse. */
  static projection(plane: ON_Plane): ON_Xform {
    return ON_Xform.scaleInPlane(plane, 1, 1, 0);
  }

  /** The rigid motion that carries geometry from one plane to another. */
  static planeToPlane(from: ON_Plane, to: ON_Plane): ON_Xform {
    checkClass(from, "from", ON_Plane, "an ON_Plane");
    checkClass(to, "to", ON_Plane, "an ON_Plane");
    return frameOf(to).multiply(inverseFrameOf(from));
  }

  /** Turns a point's coordinates in the plane `from` into its coordinates in the plane `to`. */
  static changeBasis(from: ON_Plane, to: ON_Plane): ON_Xform {
    checkClass(from, "from", ON_Plane, "an ON_Plane");
    checkClass(to, "to", ON_Plane, "an ON_Plane");
    return inverseFrameOf(to).multiply(frameOf(from));
  }

  /** Scales about the origin so that real sizes stay the same in another unit. */
  static unitConversion(from: LengthUnit | ON_UnitSystem, to: LengthUnit | ON_UnitSystem): ON_Xform {
    return ON_Xform.scale(unitScale(from, to));
  }

  /** The 16 entries, row by row. The translation is at 3, 7 and 11. */
  readonly elements: readonly number[];

  /** Copies 16 entries, given row by row. */
  constructor(elements: ArrayLike<number>) {
    checkList(elements, "elements");
    if (elements.length !== 16) refuse(elements.length, "elements.length", "16");
    this.elements = Array.isArray(elements) ? elements.slice() : Array.from(elements);
  }

  /** The product `this × first`, which applies `first` and then this. */
  multiply(first: ON_Xform): ON_Xform {
    checkClass(first, "first", ON_Xform, "an ON_Xform");
    const a = this.elements;
    const b = first.elements;
    const product: number[] = [];
    for (let row = 0; row < 16; row += 4) {
      for (let i = 0; i < 4; i++) {
        product.push(a[row] * b[i] + a[row + 1] * b[4 + i] + a[row + 2] * b[8 + i] + a[row + 3] * b[12 + i]);
      }
    }
    return new ON_Xform(product);
  }

  /** The determinant of the whole matrix. */
  get determinant(): number {
    return [0, 1, 2, 3].reduce(
      (sum, column) => sum + this.elements[12 + column] * cofactor(this.elements, 3, column),
      0,
    );
  }

  /** The inverse, or undefined if there is none. */
  inverse(): ON_Xform | undefined {
    const m = this.elements;
    const { determinant } = this;
    const magnitude = [0, 1, 2, 3].reduce((sum, i) => sum + Math.abs(m[12 + i]) * cofactor(m, 3, i, true), 0);
    if (!(Math.abs(determinant) > SINGULAR_RATIO * magnitude)) return undefined;
    const inverse = m.map((_, i) => cofactor(m, i & 3, i >> 2) / determinant + 0);
    return inverse.every(Number.isFinite) ? new ON_Xform(inverse) : undefined;
  }

  /** True if no entry is further than `tolerance` from that of `other`. */
  equals(other: ON_Xform, tolerance = 0): boolean {
    checkClass(other, "other", ON_Xform, "an ON_Xform");
    checkNonNegative(tolerance, "tolerance");
    return this.elements.every((value, i) => Math.abs(value - other.elements[i]) <= tolerance);
  }

  /** True if it changes nothing. */
  get isIdentity(): boolean {
    return this.elements.every((value, i) => value === IDENTITY_ELEMENTS[i]);
  }

  /** True if every entry is finite and there is no perspective. */
  get isAffine(): boolean {
    const m = this.elements;
    return m[12] === 0 && m[13] === 0 && m[14] === 0 && Math.abs(m[15] - 1) < 1e-14 && m.every(Number.isFinite);
  }

  /** True if it keeps angles: a rigid motion, perhaps with a mirror and an even scale. */
  get isSimilarity(): boolean {
    const [x, y, z] = this.axes;
    const square = dot(x, x);
    const errors = [dot(y, y) - square, dot(z, z) - square, dot(x, y), dot(y, z), dot(z, x)];
    return this.isAffine && square > 0 && errors.every((error) => Math.abs(error) <= SHAPE_TOLERANCE * square);
  }

  /** True if it only turns and moves. */
  get isRigid(): boolean {
    return this.isSimilarity && !this.reversesOrientation && Math.abs(length(this.axes[0]) - 1) <= SHAPE_TOLERANCE;
  }

  /** True if it turns right-handed shapes into left-handed ones. */
  get reversesOrientation(): boolean {
    return this.determinant < 0;
  }

  /** Where the world's x, y and z axes go. */
  get axes(): [ON_3dVector, ON_3dVector, ON_3dVector] {
    const m = this.elements;
    return [
      [m[0], m[4], m[8]],
      [m[1], m[5], m[9]],
      [m[2], m[6], m[10]],
    ];
  }

  /** Transforms a point. */
  applyToPoint(point: ON_3dPoint): ON_3dPoint {
    checkTriple(point, "point");
    const [x, y, z] = point;
    const m = this.elements;
    const w = m[12] * x + m[13] * y + m[14] * z + m[15] || 1;
    return [
      (m[0] * x + m[1] * y + m[2] * z + m[3]) / w,
      (m[4] * x + m[5] * y + m[6] * z + m[7]) / w,
      (m[8] * x + m[9] * y + m[10] * z + m[11]) / w,
    ];
  }

  /** Transforms a direction, ignoring the translation. */
  applyToVector(vector: ON_3dVector): ON_3dVector {
    checkTriple(vector, "vector");
    const [x, y, z] = vector;
    const m = this.elements;
    return [m[0] * x + m[1] * y + m[2] * z, m[4] * x + m[5] * y + m[6] * z, m[8] * x + m[9] * y + m[10] * z];
  }

  /** Transforms a surface normal into a unit vector on the same side of the transformed surface. */
  applyToNormal(normal: ON_3dVector): ON_3dVector {
    return normalize(normalXform(this).applyToVector(normal));
  }

  /** The orthonormal plane that holds the images of a plane's origin and of its x and y axes. */
  applyToPlane(plane: ON_Plane): ON_Plane {
    checkClass(plane, "plane", ON_Plane, "an ON_Plane");
    return ON_Plane.fromFrame(
      this.applyToPoint(plane.origin),
      this.applyToVector(plane.xAxis),
      this.applyToVector(plane.yAxis),
    );
  }

  /** Transforms a flat `x y z` array of points in place, and returns it. The transformation must be affine. */
  applyToPoints<T extends Float64Array | Float32Array>(coordinates: T): T {
    checkList(coordinates, "coordinates", 3);
    const [xx, xy, xz, tx, yx, yy, yz, ty, zx, zy, zz, tz] = this.elements;
    for (let i = 0; i + 2 < coordinates.length; i += 3) {
      const x = coordinates[i];
      const y = coordinates[i + 1];
      const z = coordinates[i + 2];
      coordinates[i] = xx * x + xy * y + xz * z + tx;
      coordinates[i + 1] = yx * x + yy * y + yz * z + ty;
      coordinates[i + 2] = zx * x + zy * y + zz * z + tz;
    }
    return coordinates;
  }

  /** Transforms a flat `x y z` array of normals in place, and returns it. Zero and unset normals stay as they are. */
  applyToNormals<T extends Float64Array | Float32Array>(normals: T): T {
    checkList(normals, "normals", 3);
    const [xx, xy, xz, , yx, yy, yz, , zx, zy, zz] = normalXform(this).elements;
    for (let i = 0; i + 2 < normals.length; i += 3) {
      const x = xx * normals[i] + xy * normals[i + 1] + xz * normals[i + 2];
      const y = yx * normals[i] + yy * normals[i + 1] + yz * normals[i + 2];
      const z = zx * normals[i] + zy * normals[i + 1] + zz * normals[i + 2];
      const size = Math.sqrt(x * x + y * y + z * z);
      if (!(size > 0 && size < Infinity && Math.abs(normals[i]) < 1e38)) continue;
      normals[i] = x / size;
      normals[i + 1] = y / size;
      normals[i + 2] = z / size;
    }
    return normals;
  }
}

/** `fromAxes` for vectors that may come from a file. */
export function affine(x: ON_3dVector, y: ON_3dVector, z: ON_3dVector, origin = ORIGIN): ON_Xform {
  return new ON_Xform([0, 1, 2].flatMap((row) => [x[row], y[row], z[row], origin[row]]).concat(0, 0, 0, 1));
}

function unitDirection(direction: ON_3dVector, role: string): ON_3dVector {
  if (!(length(direction) > 0)) throw new OpenNurbsError("invalid-argument", `${role} must have a length.`);
  return normalize(direction);
}

/** The affine map with these axis images that leaves `center` where it is. */
function about(center: ON_3dPoint, x: ON_3dVector, y: ON_3dVector, z: ON_3dVector): ON_Xform {
  return ON_Xform.fromAxes(x, y, z, subtract(center, ON_Xform.fromAxes(x, y, z).applyToVector(center)));
}

function frameOf(plane: ON_Plane): ON_Xform {
  return affine(plane.xAxis, plane.yAxis, plane.zAxis, plane.origin);
}

function inverseFrameOf({ origin, xAxis, yAxis, zAxis }: ON_Plane): ON_Xform {
  return new ON_Xform([xAxis, yAxis, zAxis].flatMap((axis) => [...axis, 0 - dot(axis, origin)]).concat(0, 0, 0, 1));
}

/** The inverse transpose of the linear part, up to a positive factor. */
function normalXform(xform: ON_Xform): ON_Xform {
  const [x, y, z] = xform.axes;
  const sign = dot(x, cross(y, z)) < 0 ? -1 : 1;
  return affine(scale(cross(y, z), sign), scale(cross(z, x), sign), scale(cross(x, y), sign));
}

const OTHER_INDICES = [
  [1, 2, 3],
  [0, 2, 3],
  [0, 1, 3],
  [0, 1, 2],
];

/** The signed minor of an entry; with `magnitude`, the sum of the sizes of its terms instead. */
function cofactor(m: readonly number[], row: number, column: number, magnitude = false): number {
  const [a, b, c] = OTHER_INDICES[row];
  const columns = OTHER_INDICES[column];
  let sum = 0;
  for (let n = 0; n < 3; n++) {
    const j = columns[(n + 1) % 3];
    const k = columns[(n + 2) % 3];
    const lead = m[4 * a + columns[n]];
    const plus = m[4 * b + j] * m[4 * c + k];
    const minus = m[4 * b + k] * m[4 * c + j];
    sum += magnitude ? Math.abs(lead) * (Math.abs(plus) + Math.abs(minus)) : lead * (plus - minus);
  }
  return magnitude || (row + column) % 2 === 0 ? sum : -sum;
}

/** The same transformation with 1 as its last entry, if it has no perspective. Files may hold any multiple of a matrix. */
export function normalizedXform(xform: ON_Xform): ON_Xform {
  const m = xform.elements;
  const w = m[15];
  return w === 1 || w === 0 || m[12] || m[13] || m[14] ? xform : new ON_Xform(m.map((entry) => entry / w + 0));
}
