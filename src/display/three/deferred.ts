import type { Object3D } from "three";

/** What a renderer, a raycaster, a box or a copy reads of an object. */
export const PLACEMENT = ["position", "matrix", "matrixWorld"];

interface Pending {
  readonly build: () => void;
  /** The properties that are put back. */
  readonly plain: PropertyDescriptorMap;
}

const pendings = /* @__PURE__ */ new WeakMap<Object3D, Pending>();
const accessors: PropertyDescriptorMap = {};

function settle(object: Object3D): void {
  const pending = pendings.get(object);
  if (!pending) return;
  pendings.delete(object);
  Object.defineProperties(object, pending.plain);
  Reflect.deleteProperty(object, "updateMatrixWorld");
  pending.build();
  object.updateMatrixWorld(true);
}

function accessorOf(name: string): PropertyDescriptor {
  accessors[name] ??= {
    configurable: true,
    enumerable: true,
    get(this: Object3D) {
      settle(this);
      return Reflect.get(this, name);
    },
    set(this: Object3D, value: unknown) {
      settle(this);
      Reflect.set(this, name, value);
    },
  };
  return accessors[name];
}

/** Each frame updates hidden objects too. Only what a program has hung on one needs that. */
function updateMatrixWorld(this: Object3D): void {
  if (!pendings.get(this)?.plain.children && this.children.length > 0) settle(this);
}

/**
 * Leaves `build` until one of an object's properties is first used. A renderer uses none of them while the object or
 * a group above it is hidden, and a program that does use one gets what it would have got without the delay.
 */
export function defer<T extends Object3D>(object: T, names: readonly string[], build: () => void): T {
  const plain: PropertyDescriptorMap = {};
  for (const name of names) {
    plain[name] = Object.getOwnPropertyDescriptor(object, name) as PropertyDescriptor;
    Object.defineProperty(object, name, accessorOf(name));
  }
  pendings.set(object, { build, plain });
  return Object.defineProperty(object, "updateMatrixWorld", {
    value: updateMatrixWorld,
    configurable: true,
    writable: true,
  });
}
