// Makes what a user adds or edits say what openNURBS will read. What the source file held is not our doing, and stays.

import type { ON_Object } from "../../archive/object";
import type { Stored } from "../../archive/stored";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Light } from "../../geometry/light/light";
import { cleanPath } from "../../text/clean-path";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import type { ONX_Model } from "../model";
import type { ModelObject } from "../objects/model-object";
import { ON_EmbeddedBitmap } from "../tables/bitmap";
import { type Breach, breachesOf, describeBreach, mend } from "./reading-rules";

/** The name that each light and its attributes last agreed on. */
const agreedNames = /* @__PURE__ */ new WeakMap<ON_3dmObjectAttributes, string>();

function refuse(message: string): never {
  throw new OpenNurbsError("invalid-argument", message);
}

function settle(breaches: readonly Breach[], fail: (message: string) => never): void {
  const breach = breaches.find(({ fault }) => fault);
  if (breach) fail(`Rhino would not keep the ${describeBreach(breach)}: ${breach.fault}.`);
  mend(breaches);
}

/** Trims what openNURBS would trim in values that are joining a model, and refuses what it would discard. */
export function settleNew(...values: ON_Object[]): void {
  settle(values.flatMap(breachesOf), refuse);
}

/** The same for an object. openNURBS names a light's attributes after the light, so both get the name of either. */
export function settleNewObject(geometry: ON_Geometry, attributes: ON_3dmObjectAttributes): void {
  settleNew(geometry, attributes);
  if (geometry.type === "ON_Light") shareName(geometry, attributes, attributes.name || geometry.name);
}

function shareName(light: ON_Light, attributes: ON_3dmObjectAttributes, name: string): void {
  light.name = attributes.name = name;
  agreedNames.set(attributes, name);
}

/** What the file held in the place of a value, unless that is damaged. */
function sourceOf<T>(stored: Stored<T> | undefined): T | undefined {
  try {
    return stored?.excerpt && stored.decodeSource();
  } catch (error) {
    if (!isOpenNurbsError(error, "corrupt", "bad-crc", "unsupported-version", "unknown-class")) throw error;
    return undefined;
  }
}

/** As {@link settleNew}, for the edits of a record that is about to be written. */
function settleEdits<T>(
  writer: ON_BinaryArchiveWriter,
  stored: Stored<T> | undefined,
  objectOf: (value: T) => ON_Object,
): void {
  const breaches = stored?.isHeld ? breachesOf(objectOf(stored.value)) : [];
  if (breaches.length === 0) return;
  const source = sourceOf(stored);
  // Its user data is looked at only once it is decoded.
  if (source) void objectOf(source).userData;
  const held = new Set(source && breachesOf(objectOf(source)).map(describeBreach));
  settle(
    breaches.filter((breach) => !held.has(describeBreach(breach))),
    (message) => writer.fail(message),
  );
}

/** The same for a table entry. openNURBS tells images apart by their paths, and leaves out one whose path it has met. */
export function settleComponentEdits(
  model: ONX_Model,
  writer: ON_BinaryArchiveWriter,
  stored: Stored<ON_Object>,
): void {
  settleEdits(writer, stored, (component) => component);
  const image = stored.isHeld ? stored.value : undefined;
  if (!(image instanceof ON_EmbeddedBitmap) || (sourceOf(stored) as typeof image)?.filePath === image.filePath) return;
  const path = cleanPath(String(image.filePath));
  if (path === "" || [...model.bitmaps].some((other) => other !== image && cleanPath(String(other.filePath)) === path))
    writer.fail(`Rhino would not keep it: an image needs a filePath of its own, not "${path}".`);
}

/** The same for an object. A light is renamed through whichever of its two names was edited. */
export function settleObjectEdits(writer: ON_BinaryArchiveWriter, object: ModelObject, isLight: boolean): void {
  const { identity, geometry } = object.parts;
  settleEdits(writer, identity, ({ attributes }) => attributes);
  settleEdits(writer, geometry, (value) => value);
  const light = isLight && object.isTouched ? object.geometry : undefined;
  if (light?.type !== "ON_Light") return;
  const { attributes } = object;
  const agreed = agreedNames.get(attributes);
  const name = agreed ?? sourceOf(identity)?.attributes.name ?? "";
  const lightName = agreed ?? (sourceOf(geometry) as ON_Light | undefined)?.name ?? "";
  if (attributes.name !== name) shareName(light, attributes, attributes.name);
  else if (light.name !== lightName) shareName(light, attributes, light.name);
}
