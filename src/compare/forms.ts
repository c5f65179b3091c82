import { NIL_UUID } from "../bytes/uuid";
import { ON_FileReference } from "../files/file-reference";
import { AnnotationBase } from "../geometry/annotations/annotation-base";
import { builtInDimStyle } from "../geometry/annotations/built-in-styles";
import { ON_DimStyle } from "../geometry/annotations/dim-style";
import { isBold, isSlanted, ON_Font } from "../geometry/annotations/font";
import { withBothHeights } from "../geometry/annotations/height-scales";
import { differingFrom } from "../geometry/annotations/overrides";
import { ON_MeshParameters } from "../geometry/mesh/mesh-parameters";
import { ON_SubD } from "../geometry/subd/subd";
import { ON_3dmView } from "../geometry/views/view";
import { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import { ON_3dmAnnotationSettings } from "../model/settings/annotation-settings";
import { ON_EarthAnchorPoint } from "../model/settings/earth-anchor";
import { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { ON_Material } from "../model/tables/material";
import { splitPath } from "../text/clean-path";
import { Link } from "./changes";
import type { Side } from "./side";

// What a save alters beyond each class's bookkeeping. Every rule here was found by saving real files again.

/** The fields of a value as they are compared. */
export type Form = Record<string, unknown>;

/** Outside Windows, openNURBS turns a path's slashes and drops its drive. */
export function pathLink(path: string): Link {
  const { volume, rooted, folders, name } = splitPath(path);
  return new Link([rooted, ...folders, name].join("/"), path, volume || undefined);
}

function fileForm(file: ON_FileReference, { model, unset }: Side): Form {
  const { fullPath, relativePath, contentHash, embeddedFileId } = file;
  const embedded = model.bitmaps.byId(embeddedFileId)?.filePath;
  return {
    fullPath: pathLink(fullPath),
    relativePath: relativePath || !fullPath ? pathLink(relativePath) : unset,
    contentHash: contentHash.isSet ? contentHash.sha1.hex : unset,
    embeddedFile: embedded === undefined ? (embeddedFileId === NIL_UUID ? unset : embeddedFileId) : pathLink(embedded),
  };
}

/** Older files name only the family, and openNURBS fills in the rest. */
function fontNames(font: ON_Font, { unset }: Side): Form {
  const face = [isBold(font) && "Bold", isSlanted(font) && "Italic"].filter(Boolean).join(" ") || "Regular";
  return { faceName: font.faceName || (unset && face), postScriptName: font.postScriptName || unset };
}

function annotationForm(annotation: AnnotationBase, form: Form, side: Side): Form {
  const { dimStyleId, overrideStyle, wraps, wrapWidth } = annotation;
  const style = side.model.dimStyles.byId(dimStyleId) ?? builtInDimStyle(dimStyleId);
  const overrides = withBothHeights(annotation.overrides, overrideStyle);
  const counted = side.unset && style ? differingFrom(style, overrides) : overrides;
  const all = { ...overrides, ...(form.overrides as Form) };
  const idle = Object.keys(overrides).filter((name) => !(name in counted));
  for (const name of idle) delete all[name as keyof typeof all];
  return {
    overrides: all,
    wrapWidth: wraps ? wrapWidth : (side.unset ?? wrapWidth),
    kinkOffset1: form.kinkOffset1 ?? side.unset,
    kinkOffset2: form.kinkOffset2 ?? side.unset,
  };
}

function anchorForm({ latitude, longitude, elevation }: ON_EarthAnchorPoint, { unset }: Side): Form {
  // Rhino 5 has zeros for no place, and no "unset" for the system.
  const isNowhere = unset && !latitude && !longitude && !elevation;
  return {
    oldCoordinateSystem: undefined,
    ...(isNowhere && { latitude: undefined, longitude: undefined, coordinateSystem: undefined }),
  };
}

function subdForm({ settings }: ON_SubD, form: Form): Form {
  const { symmetry } = settings;
  const own = form.settings as Form;
  const stale = { serialNumber: undefined, hashes: undefined, minor: undefined, motionMinor: undefined };
  return {
    settings: {
      ...own,
      ...stale,
      packingHash: undefined,
      symmetry: symmetry && { ...(own.symmetry as Form), ...stale },
    },
  };
}

/** openNURBS makes a material's colours opaque, as its transparency is a field of its own. */
function materialForm(material: ON_Material, { unset }: Side): Form {
  const colors = ["diffuseColor", "specularColor", "reflectionColor", "transparentColor"] as const;
  return Object.fromEntries(
    colors.map((name) => {
      const { r, g, b, a } = material[name];
      return [name, [r, g, b, unset ? 255 : a]];
    }),
  );
}

/** Reading a style of Rhino 5, openNURBS resets what no annotation shows. */
function styleForm({ unit, toleranceFormat }: ON_DimStyle, { model, unset }: Side): Form {
  if (!unset) return {};
  return {
    ...(unit === "none" && { unit: unset }),
    ...(model.archiveVersion < 60 && { baselineSpacing: unset }),
    ...(model.archiveVersion < 60 && toleranceFormat === "none" && { toleranceHeightScale: unset }),
  };
}

/** The fields to compare in the place of those that a value has. */
export function settledForm(form: Form, value: object, side: Side): Form {
  const { unset } = side;
  if (value instanceof ON_3dmObjectAttributes) {
    // openNURBS writes the index only if it is used.
    if (value.materialSource !== "object" && unset) form.material = undefined;
    form.advancedTexturePreview = undefined;
    return form;
  }
  if (value instanceof ON_FileReference) return fileForm(value, side);
  if (value instanceof ON_Font) return { ...form, ...fontNames(value, side) };
  if (value instanceof AnnotationBase) return { ...form, ...annotationForm(value, form, side) };
  if (value instanceof ON_DimStyle) return { ...form, ...styleForm(value, side) };
  if (value instanceof ON_SubD) return { ...form, ...subdForm(value, form) };
  if (value instanceof ON_Material) return { ...form, ...materialForm(value, side) };
  if (value instanceof ON_EarthAnchorPoint) return { ...form, ...anchorForm(value, side) };
  if (value instanceof ON_3dmView && value.namedViewId === NIL_UUID) return { ...form, namedViewId: unset };
  // Rhino 4 has no such switch.
  if (value instanceof ON_3dmAnnotationSettings && unset && side.model.archiveVersion < 5)
    return { ...form, modelSpaceScaling: unset };
  // The box follows from the members.
  if (value instanceof ON_InstanceDefinition) return { ...form, boundingBox: undefined, linkedChecksum: undefined };
  if (value instanceof ON_MeshParameters)
    return { ...form, obsoleteWeld: undefined, obsoleteCombineAngle: undefined, subd: form.subd ?? unset };
  // Only a custom unit has a size and a name of its own.
  if ("metersPerUnit" in form && form.unit !== "custom")
    return { ...form, metersPerUnit: undefined, customName: undefined };
  return form;
}
