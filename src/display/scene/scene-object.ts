import { ATTACHMENTS, type ON_Object } from "../../archive/object";
import type { Stored } from "../../archive/stored";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { ModelObject } from "../../model/objects/model-object";

/** An object that a scene has come to, with what would otherwise be decoded anew at each step. */
export interface SceneObject {
  readonly object: ModelObject;
  readonly attributes: Readonly<ON_3dmObjectAttributes>;
  readonly type: ON_Geometry["type"];
  /** What it places, if it is an instance. */
  readonly instance: Readonly<ON_InstanceRef> | undefined;
  /** Those of its attributes. */
  readonly userStrings: Readonly<Record<string, string>> | undefined;
  /** False if its attributes have no plug-in data, and so no decals. */
  readonly hasUserData: boolean;
  /** For one that is drawn later, its geometry as it was when the scene was made. */
  readonly geometry?: Stored<ON_Geometry>;
}

export function sceneObject(object: ModelObject, attributes = object.peekAttributes()): SceneObject {
  const type = object.storedType;
  const geometry = type === "ON_InstanceRef" ? object.peekGeometry() : undefined;
  const instance = geometry?.type === "ON_InstanceRef" ? geometry : undefined;
  const attached = attributes[ATTACHMENTS]?.peek();
  const userStrings = attached?.userStrings.size ? Object.fromEntries(attached.userStrings) : undefined;
  return { object, attributes, type, instance, userStrings, hasUserData: Boolean(attached?.userData.length) };
}

export const NO_STRINGS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map();

/** Asking the object itself would give it a map, and most have none. */
export function userStringsOf(object: Readonly<Pick<ON_Object, typeof ATTACHMENTS>>): ReadonlyMap<string, string> {
  return object[ATTACHMENTS]?.peek().userStrings ?? NO_STRINGS;
}

/** The classes that are laid out anew for each place. */
export const LABEL_TYPE = /^ON_(Text|TextDot|Leader|Dim[A-Z]\w+|Centermark)$/;
export const SURFACE_TYPE = /^ON_(Brep|Extrusion|Mesh|SubD|(Plane|Nurbs|Rev|Sum)Surface)$/;
