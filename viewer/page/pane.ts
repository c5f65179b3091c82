import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DirectionalLight,
  HemisphereLight,
  InstancedBufferAttribute,
  InstancedMesh,
  LineSegments,
  type Material,
  Mesh,
  Points,
  type Ray,
  Scene,
  Sphere,
  Texture,
  Vector3,
} from "three";
import type { Attribute, Dot, Drawn, Finish, Part } from "../protocol";
import type { Lens } from "./lens";
import { materialOf, type Style } from "./materials";

interface Piece {
  readonly node:
    | Mesh<BufferGeometry, Material>
    | LineSegments<BufferGeometry, Material>
    | Points<BufferGeometry, Material>;
  readonly runs: Uint32Array;
  readonly owners: BufferAttribute;
}

const CLASSES: Record<Part["kind"], new (geometry: BufferGeometry, material: Material) => Piece["node"]> = {
  triangles: Mesh,
  lines: LineSegments,
  points: Points,
};
/** As in Rhino, the light stands over the viewer's left shoulder. */
const LIGHT_DIRECTION = new Vector3(-1, 1.3, 2);

/** The objects that one camera sees, on the graphics card. */
export class Pane {
  readonly scene = new Scene();
  /** The box around all that it shows. */
  readonly bounds = new Box3();
  /** The box of each object that shows something. */
  readonly boxes = new Map<number, Box3>();
  dots: readonly Dot[] = [];
  #pieces: Piece[] = [];
  readonly #light = new DirectionalLight();
  readonly #sky = new HemisphereLight(0xffffff, 0xb4b4b4, 1.4);

  constructor(readonly style: Style) {
    this.#sky.position.set(0, 0, 1);
    this.scene.add(this.#light, this.#sky);
  }

  /** Takes some objects out, and puts others in. */
  update(gone: readonly number[], { parts, dots, objects, boxes }: Drawn): void {
    const removed = new Set(gone);
    this.#mark((object, owner) => (removed.has(object) ? 0 : owner));
    this.#keep(({ runs, owners }) => runs.some((start, i) => i % 3 === 1 && owners.array[start] !== 0));
    this.dots = [...this.dots.filter(({ object }) => !removed.has(object)), ...dots];
    for (const object of removed) this.boxes.delete(object);
    for (const [i, object] of objects.entries()) {
      this.boxes.set(object, new Box3().setFromArray(boxes.subarray(6 * i, 6 * i + 6)));
    }
    this.bounds.copy(this.boxOf(this.boxes.keys()));
    const [attributes, materials] = [new Map<Attribute, BufferAttribute>(), new Map<Finish, Material>()];
    for (const part of parts) this.#add(part, attributes, materials);
  }

  boxOf(objects: Iterable<number>): Box3 {
    const [box, none] = [new Box3(), new Box3()];
    for (const object of objects) box.union(this.boxes.get(object) ?? none);
    return box;
  }

  /** The objects whose boxes a ray meets, the nearest first. */
  along(ray: Ray): number[] {
    const point = new Vector3();
    const met = [...this.boxes].flatMap(([object, box]) =>
      ray.intersectBox(box, point) ? { object, distance: box.distanceToPoint(ray.origin) } : [],
    );
    return met.sort((a, b) => a.distance - b.distance).map(({ object }) => object);
  }

  /** Returns whether that changes the picture. */
  highlight(selection: ReadonlySet<number>): boolean {
    return this.#mark((object, owner) => (selection.has(object) ? -1 : 1) * Math.abs(owner));
  }

  /** Lights it for a camera. In the rendered mode an environment, which metals need, takes the place of the sky. */
  light({ orientation }: Lens, makeEnvironment: () => Texture): void {
    const environment = this.style.mode === "rendered" ? makeEnvironment() : null;
    this.#light.position.copy(LIGHT_DIRECTION).applyQuaternion(orientation);
    this.#light.intensity = environment ? 1.5 : 1.8;
    this.#sky.visible = !environment;
    Object.assign(this.scene, { environment, environmentIntensity: 0.3 });
    this.scene.environmentRotation.x = Math.PI / 2;
  }

  dispose(): void {
    this.#keep(() => false);
  }

  #add(part: Part, attributes: Map<Attribute, BufferAttribute>, materials: Map<Finish, Material>): void {
    const { kind, index, instances, finish, runs, renderOrder } = part;
    const shared = (attribute: Attribute): BufferAttribute => {
      const { array, itemSize, normalized } = attribute;
      if (!attributes.has(attribute)) attributes.set(attribute, new BufferAttribute(array, itemSize, normalized));
      return attributes.get(attribute) as BufferAttribute;
    };
    const geometry = new BufferGeometry().setIndex(index ? shared(index) : null);
    for (const [name, attribute] of Object.entries(part.attributes)) geometry.setAttribute(name, shared(attribute));
    const count = instances ? instances.array.length / 16 : geometry.attributes.position.count;
    const owners = new (instances ? InstancedBufferAttribute : BufferAttribute)(new Float32Array(count), 1);
    for (let i = 0; i < runs.length; i += 3) owners.array.fill(runs[i] + 1, runs[i + 1], runs[i + 2]);
    geometry.setAttribute("owner", owners);
    const material = materials.get(finish) ?? materialOf(finish, kind, this.style);
    materials.set(finish, material);
    const node = instances ? new InstancedMesh(geometry, material, count) : new CLASSES[kind](geometry, material);
    if (node instanceof InstancedMesh) node.instanceMatrix.array.set(instances?.array ?? []);
    node.matrix.fromArray(part.matrix);
    // Without a sphere, three.js goes over every vertex or instance in the first frame.
    (node instanceof InstancedMesh ? node : geometry).boundingSphere = new Sphere(new Vector3(...part.center));
    // Culling would go over every vertex first, and would not know where a drag has taken them.
    Object.assign(node, { renderOrder, matrixAutoUpdate: false, matrixWorldNeedsUpdate: true, frustumCulled: false });
    this.scene.add(node);
    this.#pieces.push({ node, runs, owners });
  }

  #mark(ownerOf: (object: number, owner: number) => number): boolean {
    let hasChanged = false;
    for (const { runs, owners } of this.#pieces) {
      for (let i = 0; i < runs.length; i += 3) {
        const before = owners.array[runs[i + 1]];
        const owner = ownerOf(runs[i], before);
        if (owner === before) continue;
        owners.array.fill(owner, runs[i + 1], runs[i + 2]);
        owners.needsUpdate = true;
        hasChanged = true;
      }
    }
    return hasChanged;
  }

  /** Frees the other pieces, and the materials that only they had. */
  #keep(isKept: (piece: Piece) => boolean): void {
    const kept = new Set(this.#pieces.filter(isKept));
    const inUse = new Set(Array.from(kept, ({ node }) => node.material));
    for (const piece of this.#pieces) {
      if (kept.has(piece)) continue;
      const { node } = piece;
      node.removeFromParent().geometry.dispose();
      if (node instanceof InstancedMesh) node.dispose();
      if (inUse.has(node.material)) continue;
      for (const value of Object.values(node.material)) if (value instanceof Texture) value.dispose();
      node.material.dispose();
    }
    this.#pieces = [...kept];
  }
}
