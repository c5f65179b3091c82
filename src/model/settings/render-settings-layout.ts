import type { Archive } from "../../archive/archive";
import { fieldRun, loseFields } from "../../archive/fields";
import { unknownFieldsOf } from "../../archive/unknown-fields";
import { counted } from "../../math/enumeration";
import { LENGTH_UNITS } from "../../math/units";
import { ON_3dmRenderSettings, type RenderBackground, type RenderSource } from "./render-settings";
import { hundredsVersion } from "./units-and-tolerances";

const BACKGROUNDS = /* @__PURE__ */ counted<RenderBackground>("color", "image", "gradient", "environment");
const SOURCES = /* @__PURE__ */ counted<RenderSource>("active-viewport", "specific-viewport", "named-view", "snapshot");
const SWITCHES = [
  "useHiddenLights",
  "depthCue",
  "flatShade",
  "renderBackfaces",
  "renderPoints",
  "renderCurves",
  "renderIsocurves",
  "renderMeshEdges",
  "renderAnnotations",
] as const;
const SINCE_RHINO_6 = [
  "transparentBackground",
  "forceViewportAspectRatio",
  "source",
  "specificViewport",
  "namedView",
  "snapshot",
] as const;
/** openNURBS 6.0 of 5 November 2013, which gave the record its present form. */
const FIRST_CHUNKED_FORM = 2348830564;

function resolutionLayout(archive: Archive, settings: ON_3dmRenderSettings): void {
  fieldRun(archive, settings, "double", "imageDpi");
  fieldRun(archive, settings, LENGTH_UNITS, "imageUnit");
}

function backgroundLayout(archive: Archive, settings: ON_3dmRenderSettings): void {
  fieldRun(archive, settings, "color", "ambientLight");
  fieldRun(archive, settings, BACKGROUNDS, "background");
  fieldRun(archive, settings, "color", "backgroundColor");
}

function qualityLayout(archive: Archive, settings: ON_3dmRenderSettings): void {
  fieldRun(archive, settings, "int32", "antialiasLevel", "shadowMapLevel", "shadowMapWidth", "shadowMapHeight");
  fieldRun(archive, settings, "double", "shadowMapOffset");
}

function rhino5Layout(archive: Archive, settings: ON_3dmRenderSettings): void {
  const minor = hundredsVersion(archive, 3);
  fieldRun(archive, settings, "intBool", "customImageSize");
  fieldRun(archive, settings, "int32", "imageWidth", "imageHeight");
  backgroundLayout(archive, settings);
  fieldRun(archive, settings, "string", "backgroundImagePath");
  fieldRun(archive, settings, "intBool", ...SWITCHES);
  qualityLayout(archive, settings);
  if (minor >= 1) resolutionLayout(archive, settings);
  if (minor >= 2) fieldRun(archive, settings, "color", "backgroundBottomColor");
  if (minor >= 3) fieldRun(archive, settings, "bool", "scaleBackgroundToFit");
  if (archive.reading) return;
  const unknown = unknownFieldsOf(settings);
  if (unknown) archive.loseUnknownFields(unknown);
  loseFields(archive, "settings", settings, new ON_3dmRenderSettings(), SINCE_RHINO_6);
}

export function renderSettingsLayout(archive: Archive, settings: ON_3dmRenderSettings): void {
  const { archiveVersion, openNurbsVersion } = archive;
  if (archiveVersion <= 50 || (archiveVersion === 60 && openNurbsVersion < FIRST_CHUNKED_FORM)) {
    rhino5Layout(archive, settings);

    return;
  }
  archive.versionedChunk({ major: 1, minor: 3, owner: settings }, (minor) => {
    fieldRun(archive, settings, "bool", "customImageSize");
    fieldRun(archive, settings, "int32", "imageWidth", "imageHeight");
    resolutionLayout(archive, settings);
    backgroundLayout(archive, settings);
    fieldRun(archive, settings, "color", "backgroundBottomColor");
    fieldRun(archive, settings, "string", "backgroundImagePath");
    fieldRun(archive, settings, "bool", ...SWITCHES, "scaleBackgroundToFit", "transparentBackground");
    qualityLayout(archive, settings);
    if (minor >= 1) {
      // Focal blur has moved to the views, and readers ignore these five values.
      archive.int32(0);
      archive.point([100, 64, 0.1]);
      archive.int32(10);
    }
    if (minor >= 2) {
      fieldRun(archive, settings, SOURCES, "source");
      fieldRun(archive, settings, "string", "specificViewport", "namedView", "snapshot");
    }
    if (minor >= 3) fieldRun(archive, settings, "bool", "forceViewportAspectRatio");
  });
}
