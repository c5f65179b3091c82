import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { OPENNURBS_5_ID } from "../../archive/user-data";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { BLACK, type ON_Color } from "../../math/color";
import type { BuiltInData } from "./built-in-data";

/** How a layer looks in one viewport or detail. What is absent follows the layer. */
export interface LayerViewportSettings {
  /** The viewport. */
  viewportId: ON_UUID;
  /** The colour on screen. */
  color?: ON_Color;
  /** The colour in print. */
  plotColor?: ON_Color;
  /** The line width in print, in millimetres. */
  plotWeight?: number;
  /** Whether the layer is on in this viewport. */
  visible?: boolean;
  /** Whether a sublayer comes back on in this viewport when its parent does. Default: as `visible`. */
  persistentVisibility?: boolean;
}

/** The settings in the order of their bits in the stored mask. */
const SETTINGS = ["viewportId", "color", "plotColor", "plotWeight", "visible", "persistentVisibility"] as const;

function switchLayout(archive: Archive, value: boolean | undefined): boolean | undefined {
  const stored = archive.uint8(value ? 1 : 2);
  return stored === 1 || stored === 2 ? stored === 1 : undefined;
}

function settingsLayout(archive: Archive, settings: LayerViewportSettings): LayerViewportSettings {
  archive.versionedChunk({ major: 1, minor: 2, owner: settings }, (minor) => {
    const mask = archive.uint32(
      SETTINGS.reduce((bits, key, bit) => (settings[key] === undefined ? bits : bits | (1 << bit)), 1),
    );
    if (mask === 0) return;
    fieldRun(archive, settings, "uuid", "viewportId");
    if (mask & 2) settings.color = archive.color(settings.color ?? BLACK);
    if (mask & 4) settings.plotColor = archive.color(settings.plotColor ?? BLACK);
    if (mask & 8) settings.plotWeight = archive.double(settings.plotWeight ?? 0);
    if (mask & 16) settings.visible = switchLayout(archive, settings.visible);
    if (mask & 16 && minor >= 1) {
      const persistent = switchLayout(archive, settings.visible);
      if (persistent !== settings.visible) settings.persistentVisibility = persistent;
    }
    if (mask & 32 && minor >= 2) settings.persistentVisibility = switchLayout(archive, settings.persistentVisibility);
  });
  return settings;
}

export const VIEWPORT_SETTINGS_DATA: BuiltInData<{ viewportSettings: LayerViewportSettings[] }> = {
  classId: "3e4904e6-e930-4fbc-aa42-ebd407aefe3b",
  pluginId: OPENNURBS_5_ID,
  layout(archive, layer) {
    layer.viewportSettings = archive.versionedChunk({ major: 1, minor: 0, owner: layer, slot: "viewports" }, () =>
      archive.array(
        layer.viewportSettings,
        () => ({ viewportId: NIL_UUID }),
        (settings) => settingsLayout(archive, settings),
      ),
    );
  },
};
