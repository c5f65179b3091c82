import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import type { ON_2dPoint } from "../../math/vector";
import { bool, choice, double, type Field, type FieldTable, field, mapped } from "../xml/fields";
import { formatValue, uuidOf } from "../xml/values";
import type {
  CurrentEnvironments,
  ON_Dithering,
  ON_GroundPlane,
  ON_LinearWorkflow,
  ON_RenderChannels,
  ON_SafeFrame,
  ON_Skylight,
} from "./setting-types";

// Paths lead from the root. An absent field has the value that openNURBS gives it.
export const DOCUMENT = "render-content-manager-document";
export const SETTINGS = "render-content-manager-document/settings";
export const SUN = "render-content-manager-document/settings/sun";
const GROUND = "render-content-manager-document/settings/ground-plane";
const RENDERING = "render-content-manager-document/settings/rendering";
const FRAMES = "render-content-manager-document/settings/safe-frame";

const id = (path: string): Field<ON_UUID> => field(path, "uuid", NIL_UUID);

export const skylightFields = (): FieldTable<ON_Skylight> => ({
  enabled: bool(`${SUN}/skylight-on`),
  shadowIntensity: double(`${SUN}/skylight-shadow-intensity`, 1),
});

export const groundPlaneFields = (): FieldTable<ON_GroundPlane> => ({
  enabled: bool(`${GROUND}/on`),
  altitude: double(`${GROUND}/altitude`),
  autoAltitude: bool(`${GROUND}/auto-altitude`),
  showUnderside: bool(`${GROUND}/show-underside`),
  shadowOnly: bool(`${GROUND}/shadow-only`, true),
  materialId: id(`${GROUND}/material`),
  textureOffset: field<ON_2dPoint>(`${GROUND}/texture-offset`, "vector2d", [0, 0]),
  textureOffsetLocked: bool(`${GROUND}/offset-lock`),
  textureSize: field<ON_2dPoint>(`${GROUND}/texture-size`, "vector2d", [0, 0]),
  textureSizeLocked: bool(`${GROUND}/repeat-lock`),
  textureRotationDegrees: double(`${GROUND}/texture-rotation`),
});

export const linearWorkflowFields = (): FieldTable<ON_LinearWorkflow> => ({
  preProcess: bool(`${RENDERING}/use-linear-workflow`),
  postProcess: bool(`${RENDERING}/use-post-process-gamma`, true),
  gamma: field(`${RENDERING}/gamma`, "float", Math.fround(2.2), [0.2, 5]),
});

export const ditheringFields = (): FieldTable<ON_Dithering> => ({
  enabled: bool(`${RENDERING}/use-dithering`),
  method: choice(`${RENDERING}/dithering`, ["simple-noise", "floyd-steinberg"]),
});

export const safeFrameFields = (): FieldTable<ON_SafeFrame> => ({
  enabled: bool(`${FRAMES}/on`),
  perspectiveOnly: bool(`${FRAMES}/perspective-only`),
  showFieldGrid: bool(`${FRAMES}/field-display-on`),
  showLiveFrame: bool(`${FRAMES}/live-frame/on`),
  showActionFrame: bool(`${FRAMES}/action-frame/on`),
  actionFrameLinked: bool(`${FRAMES}/action-frame/link`),
  actionFrameXScale: double(`${FRAMES}/action-frame/x-scale`, 0.9),
  actionFrameYScale: double(`${FRAMES}/action-frame/y-scale`, 0.9),
  showTitleFrame: bool(`${FRAMES}/title-frame/on`),
  titleFrameLinked: bool(`${FRAMES}/title-frame/link`),
  titleFrameXScale: double(`${FRAMES}/title-frame/x-scale`, 0.8),
  titleFrameYScale: double(`${FRAMES}/title-frame/y-scale`, 0.8),
});

export const renderChannelFields = (): FieldTable<ON_RenderChannels> => ({
  mode: choice(`${RENDERING}/render-channels/mode`, ["automatic", "custom"]),
  customIds: mapped<string, readonly ON_UUID[]>(
    field(`${RENDERING}/render-channels/list`, "string", ""),
    (text) =>
      Object.freeze(
        text
          .split(";")
          .map((one) => uuidOf(one))
          .filter((one) => one !== NIL_UUID),
      ),
    (ids, what) => {
      if (!Array.isArray(ids)) throw new OpenNurbsError("invalid-argument", `${what} must be an array.`);
      return Array.from(ids, (one) => formatValue("uuid", one, `Each of ${what}`)).join(";");
    },
  ),
});

export const environmentFields = (): FieldTable<CurrentEnvironments> => ({
  backgroundId: id(`${DOCUMENT}/content/environment`),
  skylightOverride: bool(`${SUN}/skylight-custom-environment-on`),
  skylightId: id(`${SUN}/skylight-custom-environment`),
  reflectionOverride: bool(`${RENDERING}/custom-env-for-refl-and-refr-on`),
  reflectionId: id(`${RENDERING}/custom-env-for-refl-and-refr`),
});
