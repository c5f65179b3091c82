import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { wordsOf } from "../../archive/losses";
import type { ArchiveVersions } from "../../archive/setup";
import { deepEqual } from "../../archive/structural";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { UNSET_BOX } from "../../math/bounding-box";
import { counted } from "../../math/enumeration";
import { type FocalBlur, ON_3dmView, type ViewKind } from "./view";
import { clippingPlaneInfoLayout, ON_ClippingPlaneInfo, pageLayout } from "./view-parts";

const KINDS = /* @__PURE__ */ counted<ViewKind>("model", "page", "detail", "uv-editor", "block-editor");
const BLUR_MODES = /* @__PURE__ */ counted<FocalBlur["mode"]>("none", "automatic", "manual");

/** The display modes that Rhino 3 stored by number: the default, wireframe, shaded and rendered. */
export const NUMBERED_DISPLAY_MODES: readonly ON_UUID[] = [
  NIL_UUID,
  "1311adcb-d89e-4051-a3f0-f64441fb8ec6",
  "8bc8debe-c83b-4c47-b13c-9db074510cac",
  "cae60bae-2d51-4299-abf7-a339fca86f3b",
];

const ATTRIBUTES = [
  "kind",
  "page",
  "projectionLocked",
  "clippingPlanes",
  "namedViewId",
  "showGridZAxis",
  "focalBlur",
  "renderSize",
  "sectionsOnly",
] as const;

export function holdsViewAttributes({ archiveVersion, openNurbsVersion }: ArchiveVersions): boolean {
  return archiveVersion >= 4 && openNurbsVersion >= 200503170;
}

/** Reports what a file without view attributes cannot hold. */
export function loseViewAttributes(writer: ON_BinaryArchiveWriter, view: ON_3dmView): void {
  const blank = new ON_3dmView();
  const lost: string[] = ATTRIBUTES.filter((key) => !deepEqual(view[key], blank[key]));
  if (!NUMBERED_DISPLAY_MODES.includes(view.displayModeId)) lost.push("displayModeId");
  for (const key of lost) writer.lose("settings", `the ${wordsOf(key)} of the view "${view.name}"`);
}

export function viewAttributesLayout(archive: Archive, view: ON_3dmView): void {
  const minor = archive.packedVersion(1, 9);
  if (minor < 1) return;
  fieldRun(archive, view, KINDS, "kind");
  fieldRun(archive, view.page, "double", "width", "height");
  // The parent and the place of a nested view, from before details were objects.
  archive.uuid(NIL_UUID);
  archive.boundingBox(UNSET_BOX);
  if (minor >= 2) {
    fieldRun(archive, view, "uuid", "displayModeId");
    pageLayout(archive, view.page);
  }
  if (minor >= 3) fieldRun(archive, view, "bool", "projectionLocked");
  if (minor >= 4) {
    view.clippingPlanes = archive.array(
      view.clippingPlanes,
      () => new ON_ClippingPlaneInfo(),
      (info) => clippingPlaneInfoLayout(archive, info),
    );
  }
  if (minor >= 5) fieldRun(archive, view, "uuid", "namedViewId");
  if (minor >= 6) fieldRun(archive, view, "bool", "showGridZAxis");
  if (minor >= 7) {
    const blur = view.focalBlur;
    fieldRun(archive, blur, "double", "distance", "aperture", "jitter");
    fieldRun(archive, blur, "uint32", "sampleCount");
    fieldRun(archive, blur, BLUR_MODES, "mode");
  }
  if (minor >= 8) fieldRun(archive, view.renderSize, "int32", "width", "height");
  if (minor >= 9) fieldRun(archive, view, "bool", "sectionsOnly");
}
