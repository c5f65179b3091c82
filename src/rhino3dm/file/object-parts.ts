// The places of an object's geometry and attributes. Neither is decoded until it is used.
import { type ModelObject, type ON_Geometry, type ONX_Model, OpenNurbsError } from "../../index";
import { insist, type Place } from "../core/handle";

/** The classes that hold no other geometry, and so no class of a plug-in. Their record's header says what they are. */
const PLAIN_TYPES = /^ON_(Point|SubD|Nurbs(Curve|Surface)|PlaneSurface|InstanceRef|Text|Leader|Dim|Centermark)/;
/** A later file may hold a known class in a form that we cannot read, which shows only on decoding. */
const MAX_KNOWN_VERSION = 80;

export class PartOfObject<Key extends "geometry" | "attributes"> implements Place<ModelObject[Key]> {
  constructor(
    readonly model: ONX_Model,
    readonly object: ModelObject,
    readonly key: Key,
  ) {}

  get value(): ModelObject[Key] {
    return this.object[this.key];
  }

  set value(value: ModelObject[Key]) {
    this.object[this.key] = value;
  }
}

class PlainGeometry extends PartOfObject<"geometry"> {
  /** The type can be kept, since no edit changes its `objectType`. */
  constructor(
    model: ONX_Model,
    object: ModelObject,
    readonly type: string,
  ) {
    super(model, object, "geometry");
  }

  override get value(): ON_Geometry {
    return insist(() => {
      const { geometry } = this.object;
      if (geometry.type !== "OpaqueObject") return geometry;
      throw new OpenNurbsError(
        "opaque-geometry",
        `The geometry of object ${this.object.id} is in a form that cannot be read.`,
      );
    });
  }

  override set value(value: ON_Geometry) {
    this.object.geometry = value;
  }
}

export function placeOfGeometry(model: ONX_Model, object: ModelObject): Place<ON_Geometry> {
  const type = object.storedType;
  const isPlain = model.archiveVersion <= MAX_KNOWN_VERSION && PLAIN_TYPES.test(type);
  return isPlain ? new PlainGeometry(model, object, type) : new PartOfObject(model, object, "geometry");
}
