import { sameVersions } from "../archive/setup";
import { excerptBytes } from "../archive/stored";
import { sameBytes } from "../bytes/byte-source";
import { isOpenNurbsError } from "../errors";
import { isAnnotation } from "../geometry/annotations/annotation";
import type { ON_Geometry } from "../geometry/geometry";
import type { ON_Xform } from "../math/xform";
import type { ModelObject } from "../model/objects/model-object";
import { referringGeometry } from "../model/references/holders";
import { transformGeometry } from "../transforms/transform-geometry";
import { transformAttributes } from "../transforms/transform-objects";
import { changesBetween } from "./changes";
import { comparable } from "./comparable";
import type { DiffChange } from "./differences";
import { landmarksOf } from "./landmarks";
import { motionsBetween } from "./motion";
import type { Side, Sides } from "./side";

/** The classes that are mostly settings, and those of their fields that say where they are. */
const MOSTLY_SETTINGS = /^ON_(Text|Leader|Dim|Centermark|Hatch|Light|InstanceRef|DetailView|Clipping|MorphControl)/;
const PLACING =
  /^geometry\.((clipping\.)?plane\b|points|(?!horizontal)\w+(Point|Direction|Offset)|kink|radius|location|direction|length|width|loops|xform|boundary|extents|domains|control|reference)/;
/** The fields of all other classes that say nothing of their shape. */
const SHAPELESS =
  /\.(\w*[cC]olors?|\w*[mM]aterialChannels?|\w*[tT]exture\w*|\w*[vV]alues\w*|\w*[iI]ds?|tolerance)(\[.*)?$/;

function isShape({ kind, field }: DiffChange, { type }: ON_Geometry): boolean {
  if (kind !== "field") return false;
  return field === "geometry" || (MOSTLY_SETTINGS.test(type) ? PLACING.test(field) : !SHAPELESS.test(field));
}

function geometryForm(geometry: ON_Geometry, side: Side): unknown {
  const form = comparable(geometry, side) as object;
  // The object answers for these.
  return geometry.type === "ON_Light" ? { ...form, id: undefined, name: undefined } : form;
}

/** What took one geometry to the other without changing its shape, and what else changed then. */
function explainedByMotion(a: ON_Geometry, b: ON_Geometry, [before, after]: Sides): DiffChange[] | undefined {
  try {
    const style = isAnnotation(a) ? before.model.dimStyles.byId(a.dimStyleId) : undefined;
    for (const { xform, factor, slack } of motionsBetween(landmarksOf(a), landmarksOf(b))) {
      const moved = transformGeometry(a, xform, { style });
      const rest = changesBetween(geometryForm(moved, before), geometryForm(b, after), "geometry", slack);
      if (rest.some((change) => isShape(change, b))) continue;
      const kind = factor !== 1 ? "reshaped" : xform.reversesOrientation ? "mirrored" : "moved";
      return [{ kind, field: "geometry", xform }, ...rest];
    }
  } catch (error) {
    // Invalid geometry cannot be evaluated, and has changed all the same.
    if (!isOpenNurbsError(error) || isOpenNurbsError(error, "io", "not-loaded")) throw error;
  }
  return undefined;
}

function geometryChanges(a: ON_Geometry, b: ON_Geometry, sides: Sides): DiffChange[] {
  const changes = changesBetween(geometryForm(a, sides[0]), geometryForm(b, sides[1]), "geometry");
  const [first, ...more] = changes.filter((change) => isShape(change, b));
  if (!first) return changes;
  return (
    explainedByMotion(a, b, sides) ?? [
      more.length === 0 ? { ...first, kind: "reshaped" } : { kind: "reshaped", field: "geometry" },
      ...changes.filter((change) => !isShape(change, b)),
    ]
  );
}

/** True if the geometry need not be decoded: its records are the same, and refer to nothing that may differ. */
function hasSameBytes(a: ModelObject, b: ModelObject): boolean {
  const [first, second] = [a.sourceRecord, b.sourceRecord];
  if (!first || !second || a.isTouched || b.isTouched || !sameVersions(first.setup, second.setup)) return false;
  if (first.end - first.start !== second.end - second.start) return false;
  const { storedType } = a;
  if (referringGeometry().includes(storedType) || referringGeometry("objects").includes(storedType)) return false;
  return sameBytes(excerptBytes(first), excerptBytes(second));
}

/** A light has a name of its own, which is the one that Rhino shows. */
export function nameOf(object: ModelObject, isLight: boolean): string {
  const light = isLight ? object.peekGeometry() : undefined;
  return (light?.type === "ON_Light" && light.name) || object.peekAttributes().name;
}

function attributesForm(object: ModelObject, side: Side, xform?: ON_Xform): unknown {
  const attributes = object.peekAttributes();
  const form = comparable(xform ? transformAttributes(attributes, xform) : attributes, side) as object;
  if (object.storedType !== "ON_Light") return form;
  const name = nameOf(object, true);
  return { ...form, name, otherName: attributes.name === name ? "" : attributes.name };
}

/** How one object differs from another, but for its id. */
export function objectChanges(a: ModelObject, b: ModelObject, sides: Sides): DiffChange[] {
  const [before, after] = sides;
  const isCopy = hasSameBytes(a, b);
  if (isCopy && before.isAligned) return [];
  const ofGeometry = isCopy ? [] : geometryChanges(a.peekGeometry(), b.peekGeometry(), sides);
  const wanted = attributesForm(b, after);
  let ofAttributes = changesBetween(attributesForm(a, before), wanted);
  const xform = ofGeometry[0]?.xform;
  if (!xform) return ofGeometry.concat(ofAttributes);
  if (ofAttributes.length > 0) {
    // Mappings, decals and frames follow an object that moves.
    const slack = 1e-9 * Math.max(...xform.elements.map(Math.abs));
    const rest = new Set(changesBetween(attributesForm(a, before, xform), wanted, "", slack).map(({ field }) => field));
    ofAttributes = ofAttributes.filter(({ field }) => rest.has(field));
  }
  // User data notes how its object was moved, of which a point shows only the shift.
  return ofGeometry.concat(ofAttributes).filter(({ field }) => !/userData\[[^\]]*\]\.xform$/.test(field));
}
