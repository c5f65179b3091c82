import {
  looseBoundingBox,
  type ModelObject,
  NIL_UUID,
  ON_3dmObjectAttributes,
  type ON_Geometry,
  type ONX_Model,
} from "../../index";
import type { ObjectAttributes } from "../components/attributes";
import type { LeftOut } from "../core/fields";
import { attempt, Handle, NULL, PLACE, unwrap, wrap, wrapPlace } from "../core/handle";
import { toId, toPoint } from "../core/values";
import { wrapObject } from "../core/wrap-object";
import type { Brep } from "../geometry/brep";
import type { Curve } from "../geometry/curve";
import type { Extrusion } from "../geometry/extrusion";
import type { GeometryBase } from "../geometry/geometry-base";
import type { Mesh } from "../geometry/mesh";
import type { PointCloud } from "../geometry/point-cloud";
import { LineCurve, PolylineCurve } from "../geometry/simple-curves";
import { type InstanceReference, Point, TextDot } from "../geometry/small-classes";
import type { Surface } from "../geometry/surface";
import { type BoundingBox, unionOf } from "../shapes/bounding-box";
import type { Arc, Circle } from "../shapes/circle";
import type { Points } from "../shapes/polyline";
import type { Sphere } from "../shapes/solids";
import { PartOfObject, placeOfGeometry } from "./object-parts";
import { pendingOf } from "./pending";

type Attributes = ObjectAttributes | null;

/** An object of a file. Edits to its attributes and its geometry are saved. */
export class File3dmObject extends Handle<ModelObject> {
  attributes(): ObjectAttributes {
    return wrapPlace("ObjectAttributes", new PartOfObject(this[PLACE].model as ONX_Model, this.inner, "attributes"));
  }

  geometry(): GeometryBase {
    const model = this[PLACE].model as ONX_Model;
    const place = placeOfGeometry(model, this.inner);
    if ((place.type ?? place.value.type) === "ON_Mesh") pendingOf(model).meshes.add(this.inner);
    return wrapObject(place);
  }
}

/** Adds geometry and attributes that nothing else holds. Whatever layer they name may be added later. */
export function addOwn(
  model: ONX_Model,
  geometry: ON_Geometry,
  attributes: ON_3dmObjectAttributes,
  id?: string,
): ModelObject {
  const { layerIndex } = attributes;
  // Any layer but the first keeps an empty model from getting one.
  attributes.layerIndex = 1;
  const object =
    geometry.type === "ON_Light"
      ? model.lights.add(geometry, attributes, { id })
      : model.objects.add(geometry, attributes, { id });
  object.attributes.layerIndex = layerIndex;
  pendingOf(model).added.add(object);
  return object;
}

export function copyOfGeometry(geometry: GeometryBase): ON_Geometry {
  unwrap("GeometryBase", geometry);
  return geometry.whole().clone();
}

export function copyOfAttributes(attributes: Attributes | undefined): ON_3dmObjectAttributes {
  return attributes ? unwrap("ObjectAttributes", attributes).clone() : new ON_3dmObjectAttributes();
}

/** The objects of a file, and after them its lights. Each `add` copies, and returns the id. */
export class File3dmObjectTable extends Handle<ONX_Model> {
  declare addEllipse: LeftOut;

  get count(): number {
    return this.inner.objects.size + this.inner.lights.size;
  }

  get(index: number): File3dmObject {
    const { objects, lights } = this.inner;
    const at = Math.trunc(index);
    return wrap("File3dmObject", objects.byIndex(at) ?? lights.byIndex(at - objects.size), this.inner);
  }

  findId(id: string): File3dmObject {
    const { objects, lights } = this.inner;
    return wrap("File3dmObject", objects.byId(toId(id)) ?? lights.byId(toId(id)), this.inner);
  }

  add(geometry: GeometryBase, attributes?: Attributes): string {
    if (geometry === NULL) return NIL_UUID;
    const [shape, own] = [copyOfGeometry(geometry), copyOfAttributes(attributes)];
    return addOwn(this.inner, shape, own, attributes?.[PLACE].object?.id).id;
  }

  addObject(object: File3dmObject): string {
    unwrap("File3dmObject", object);
    return this.add(object.geometry(), object.attributes());
  }

  addPointXYZ(x: number, y: number, z: number): string {
    return this.addPoint([x, y, z]);
  }

  addPoint(point: number[], attributes?: Attributes): string {
    return this.add(new Point([...toPoint(point)]), attributes);
  }

  addLine(from: number[], to: number[], attributes?: Attributes): string {
    return this.add(new LineCurve(from, to), attributes);
  }

  addPolyline(points: Points, attributes?: Attributes): string {
    return this.add(new PolylineCurve(points), attributes);
  }

  addArc(arc: Arc, attributes?: Attributes): string {
    return this.add(wrap("Arc", unwrap("Arc", arc)).toNurbsCurve(), attributes);
  }

  addCircle(circle: Circle, attributes?: Attributes): string {
    return this.add(wrap("Circle", unwrap("Circle", circle)).toNurbsCurve(), attributes);
  }

  addSphere(sphere: Sphere, attributes?: Attributes): string {
    return this.add(wrap("Sphere", unwrap("Sphere", sphere)).toNurbsSurface(), attributes);
  }

  addTextDot(text: string, location: number[], attributes?: Attributes): string {
    return this.add(new TextDot(text, location), attributes);
  }

  addPointCloud(cloud: PointCloud, attributes?: Attributes): string {
    return this.add(cloud, attributes);
  }

  addCurve(curve: Curve, attributes?: Attributes): string {
    return this.add(curve, attributes);
  }

  addSurface(surface: Surface, attributes?: Attributes): string {
    return this.add(surface, attributes);
  }

  addExtrusion(extrusion: Extrusion, attributes?: Attributes): string {
    return this.add(extrusion, attributes);
  }

  addMesh(mesh: Mesh, attributes?: Attributes): string {
    return this.add(mesh, attributes);
  }

  addBrep(brep: Brep, attributes?: Attributes): string {
    return this.add(brep, attributes);
  }

  addInstanceObject(instance: InstanceReference, attributes?: Attributes): string {
    return this.add(instance, attributes);
  }

  getBoundingBox(): BoundingBox {
    const boxes = Array.from(
      this.inner.objects,
      (object) => attempt(() => looseBoundingBox(object.peekGeometry())) ?? [],
    );
    return wrap("BoundingBox", unionOf(boxes.flat()));
  }

  /** Without an id it does nothing. */
  override delete(id?: string): void {
    const object = id === undefined ? undefined : this.findId(id)?.inner;
    if (object) (this.inner.lights.has(object) ? this.inner.lights : this.inner.objects).remove(object);
  }
}
