import { ON_Object } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import { type ON_3dPoint, type ON_3dVector, type ON_Interval, ORIGIN } from "../../math/vector";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import { RENDERER_ID } from "../../model/plug-in-data/renderer-table";
import { RENDERER_DATA_CLASS_ID, RENDERER_DATA_ID } from "../../model/tables/render-content-id";
import { bool, choice, double, type FieldTable, field, pair } from "../xml/fields";
import {
  checkFieldNames,
  elementFor,
  prepareObjectXml,
  readObjectXml,
  replaceChildren,
  valueFrom,
  type XmlDataKind,
} from "./object-xml";

/** An image on a part of an object, over its material. */
export interface ON_Decal {
  /** The id of the render texture that it shows. */
  textureId: ON_UUID;
  /** How it is laid on. */
  mapping: "none" | "planar" | "cylindrical" | "spherical" | "uv";
  /** Which faces a planar decal covers: those that look along `vectorAcross` × `vectorUp`, the others, or all. */
  projection: "none" | "forward" | "backward" | "both";
  /** Whether a cylinder or sphere maps to faces that look inward. */
  mapToInside: boolean;
  /** From 0, opaque, to 1. */
  transparency: number;
  /** Whether it is shown. */
  visible: boolean;
  /** The lower left corner of a planar decal, or the centre of the cylinder or sphere. */
  origin: ON_3dPoint;
  /** The left edge of a planar decal, or the direction of the axis. */
  vectorUp: ON_3dVector;
  /** The bottom edge of a planar decal, or the direction from which angles around the axis count. */
  vectorAcross: ON_3dVector;
  /** The height of the cylinder. */
  height: number;
  /** The radius of the cylinder or sphere. */
  radius: number;
  /** The angles around the axis that it spans, in radians. */
  horizontalSweep: ON_Interval;
  /** The latitudes that it spans on the sphere, in radians. */
  verticalSweep: ON_Interval;
  /** The range of the surface's u, from 0 to 1, that the `"uv"` mapping covers. */
  uBounds: ON_Interval;
  /** The same for v. */
  vBounds: ON_Interval;
}

export const DECAL_DATA: XmlDataKind = {
  id: RENDERER_DATA_ID,
  classId: RENDERER_DATA_CLASS_ID,
  pluginId: RENDERER_ID,
  noun: "an object's decals",
};
const DECALS = "render-content-manager-data/decals";

const decalFields = (): FieldTable<ON_Decal> => ({
  textureId: field("texture-instance", "uuid", NIL_UUID),
  mapping: choice("mapping", ["none", "planar", "cylindrical", "spherical", "uv"], "uv"),
  projection: choice("projection", ["none", "forward", "backward", "both"]),
  mapToInside: bool("map-to-inside-on"),
  transparency: field("transparency", "double", 0, [0, 1]),
  visible: bool("is-visible", true),
  origin: field("origin", "vector3d", ORIGIN),
  vectorUp: field("vector-up", "vector3d", ORIGIN),
  vectorAcross: field("vector-across", "vector3d", ORIGIN),
  height: double("height", 1),
  radius: double("radius", 1),
  // The file has the two words the wrong way round.
  horizontalSweep: pair(double("latitude-start"), double("latitude-stop")),
  verticalSweep: pair(double("longitude-start"), double("longitude-stop")),
  uBounds: pair(double("min-u"), double("max-u", 1)),
  vBounds: pair(double("min-v"), double("max-v", 1)),
});

export function checkAttributes(attributes: unknown): void {
  if (attributes instanceof ON_Object && attributes.type === "ON_3dmObjectAttributes") return;
  throw new OpenNurbsError("invalid-argument", "Expected an object's attributes.");
}

/** Copies of an object's decals, the lowest first. To change them, give them to {@link setDecals}. */
export function getDecals(attributes: Readonly<ON_3dmObjectAttributes>): ON_Decal[] {
  checkAttributes(attributes);
  const elements = readObjectXml(attributes, DECAL_DATA)?.find(DECALS)?.children ?? [];
  return elements.filter(({ name }) => name.toLowerCase() === "decal").map((one) => valueFrom(one, decalFields()));
}

/** Replaces an object's decals. One that came from {@link getDecals} keeps what renderers have added to it. */
export function setDecals(attributes: ON_3dmObjectAttributes, decals: readonly Partial<ON_Decal>[]): void {
  checkAttributes(attributes);
  if (!Array.isArray(decals)) throw new OpenNurbsError("invalid-argument", "The decals must be an array.");
  const table = decalFields();
  const elements = Array.from(decals, (decal) => {
    checkFieldNames(decal, "A decal", Object.keys(table));
    return elementFor("decal", table, decal);
  });
  prepareObjectXml(attributes, DECAL_DATA, (root) => {
    if (elements.length > 0 || root.find(DECALS)) replaceChildren(root.obtain(DECALS), "decal", elements);
  })();
}
