import {
  BufferAttribute,
  BufferGeometry,
  Group,
  LineSegments,
  type Material,
  Matrix4,
  Mesh,
  type Object3D,
  Points,
} from "three";
import { dot, length, type ON_3dPoint } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { runSteps } from "../../model/file/steps";
import type { SceneNode } from "../scene/display-scene";
import type { Drawable, Drawing } from "../scene/drawings";
import type { Later } from "../scene/later";
import { asJob } from "../scene/scene-builder";
import { depthInOrder, type Shape } from "../scene/shape";
import { converted, type Sliced } from "../scene/slices";
import { compactIndices, finiteUvs, linearColors, offsetsFrom } from "../scene/vertex-arrays";
import { defer, PLACEMENT } from "./deferred";
import type { MaterialOf } from "./three-materials";

type Part = Mesh | LineSegments | Points;

export function newPart(kind: Shape["kind"], geometry: BufferGeometry, material: Material): Part {
  if (kind === "triangles") return new Mesh(geometry, material);
  return kind === "lines" ? new LineSegments(geometry, material) : new Points(geometry, material);
}

export function matrixOf(xform: ON_Xform): Matrix4 {
  return new Matrix4().fromArray(xform.elements).transpose();
}

/** False if it shears or flattens, which a position, rotation and scale cannot. */
export function keepsRightAngles({ axes }: ON_Xform): boolean {
  return axes.every((axis, i) => {
    const next = axes[(i + 1) % 3];
    return Math.abs(dot(axis, next)) < 1e-11 * length(axis) * length(next);
  });
}

export function place<T extends Object3D>(object: T, xform: ON_Xform): T {
  object.matrix = matrixOf(xform);
  object.matrixWorldNeedsUpdate = true;
  object.matrixAutoUpdate = keepsRightAngles(xform);
  if (object.matrixAutoUpdate) object.matrix.decompose(object.position, object.quaternion, object.scale);
  return object;
}

/** Adds an object, and works out its own place in the world but not those of its children. */
export function attach(parent: Object3D, object: Object3D): void {
  parent.add(object);
  if (object.matrixAutoUpdate) object.updateMatrix();
  object.matrixWorld.multiplyMatrices(parent.matrixWorld, object.matrix);
}

function* geometryOf(shape: Shape, center: ON_3dPoint): Sliced<BufferGeometry> {
  const { positions, indices, normals, colors, uvs, imageCoordinates = [] } = shape;
  const offsets = yield* converted(positions, (part) => offsetsFrom(center, { positions: part }));
  const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(offsets, 3));
  const compact = (part: Uint32Array): Uint16Array | Uint32Array =>
    compactIndices({ indices: part, positions }) ?? part;
  if (indices) geometry.setIndex(new BufferAttribute(yield* converted(indices, compact), 1));
  if (normals) geometry.setAttribute("normal", new BufferAttribute(normals, 3));
  if (colors) geometry.setAttribute("color", new BufferAttribute(yield* converted(colors, linearColors), 3, true));
  for (const [set, own] of imageCoordinates.entries())
    geometry.setAttribute(`uv${set || ""}`, new BufferAttribute(own, 2));
  if (imageCoordinates.length === 0 && uvs && shape.hasOwnUvs)
    geometry.setAttribute("uv", new BufferAttribute(yield* converted(uvs, (part) => finiteUvs({ uvs: part })), 2));
  return geometry;
}

/** Makes the three.js objects of one scene, which share their geometries and materials. */
export class ThreeObjects {
  readonly materialOf: MaterialOf;
  readonly #geometries = new WeakMap<Shape, BufferGeometry>();
  /** Spares each hidden object the blank geometry and material that three.js would give it. */
  #blanks: [BufferGeometry, Material] | undefined;

  constructor(materialOf: MaterialOf) {
    this.materialOf = materialOf;
  }

  *geometryOf(shape: Shape, center: ON_3dPoint): Sliced<BufferGeometry> {
    const geometry = this.#geometries.get(shape) ?? (yield* geometryOf(shape, center));
    this.#geometries.set(shape, geometry);
    return geometry;
  }

  *partOf({ shape, finish }: Drawable, center: ON_3dPoint, order: number): Sliced<Part> {
    const part = newPart(shape.kind, yield* this.geometryOf(shape, center), this.materialOf({ shape, finish }, order));
    if (shape.role) part.name = shape.role;
    part.renderOrder = order + depthInOrder(shape);
    return part;
  }

  /** Adds the object of a node to `parent`, with all that it holds. */
  *add(parent: Object3D, node: SceneNode, outerOrder = 0): Sliced<void> {
    const { drawing, later, xform } = node;
    const order = node.order || outerOrder;
    const isSingle = drawing?.drawables.length === 1;
    const object = later
      ? this.#standIn(later, order)
      : isSingle
        ? yield* this.partOf(drawing.drawables[0], drawing.center, order)
        : new Group();
    object.name = node.name;
    object.visible = node.visible;
    object.userData = { ...node.info };
    if (drawing) object.position.set(...drawing.center);
    if (xform) place(object, xform);
    attach(parent, object);
    if (later) this.#defer(object, later, order);
    else if (drawing && !isSingle) yield* this.#addParts(object, drawing.drawables, drawing, order);
    for (const child of node.children) {
      yield* this.add(object, child, order);
      yield;
    }
  }

  *#addParts(object: Object3D, drawables: readonly Drawable[], { center }: Drawing, order: number): Sliced<void> {
    for (const drawable of drawables) attach(object, yield* this.partOf(drawable, center, order));
  }

  #standIn({ form }: Later, order: number): Object3D {
    if (form === "parts") return new Group();
    this.#blanks ??= [
      new BufferGeometry().setAttribute("position", new BufferAttribute(new Float32Array(0), 3)),
      new Mesh().material as Material,
    ];
    return Object.assign(newPart(form, ...this.#blanks), { renderOrder: order });
  }

  #defer(object: Object3D, later: Later, order: number): void {
    const contents = later.form === "parts" ? ["children"] : ["geometry", "material", "renderOrder"];
    defer(object, [...PLACEMENT, ...contents], () => runSteps(asJob(this.#fill(object, later, order))));
  }

  /** Parts beyond the one that was foreseen become its children. */
  *#fill(object: Object3D, later: Later, order: number): Sliced<void> {
    const drawing = yield* later.draw();
    if (!drawing) return;
    object.position.set(...drawing.center);
    const own = drawing.drawables.find(({ shape }) => shape.kind === later.form);
    if (own) {
      const { geometry, material } = yield* this.partOf(own, drawing.center, order);
      Object.assign(object, { geometry, material, renderOrder: object.renderOrder + depthInOrder(own.shape) });
    }
    yield* this.#addParts(
      object,
      drawing.drawables.filter((one) => one !== own),
      drawing,
      order,
    );
  }
}
