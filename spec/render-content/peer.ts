import { getDecals, getMeshModifiers, getRenderDocument, NIL_UUID } from "opennurbs-ts";
import { entriesOf, withRhino } from "../support/rhino3dm";

// Both libraries' answers in one form. A row `ours:theirs` names a field that rhino3dm calls otherwise.
const SETTINGS = {
  sun: "enabled:enableOn enableAllowed manualControl:manualControlOn manualControlAllowed north azimuth altitude latitude longitude timeZone daylightSaving:daylightSavingOn daylightSavingMinutes year month day hours intensity vector",
  skylight: "enabled shadowIntensity",
  groundPlane:
    "enabled showUnderside altitude autoAltitude shadowOnly materialId:materialInstanceId textureOffset textureOffsetLocked textureSize textureSizeLocked textureRotationDegrees:textureRotation",
  linearWorkflow: "preProcess:preProcessColorsOn postProcess:postProcessGammaOn gamma:postProcessGamma",
  dithering: "enabled method",
  safeFrame:
    "enabled perspectiveOnly showFieldGrid:fieldGridOn showLiveFrame:liveFrameOn showActionFrame:actionFrameOn actionFrameLinked actionFrameXScale actionFrameYScale showTitleFrame:titleFrameOn titleFrameLinked titleFrameXScale titleFrameYScale",
  renderChannels: "mode customIds",
  currentEnvironments:
    "backgroundId skylightId:skylightingId skylightOverride:skylightingOverride reflectionId reflectionOverride",
};
const CONTENT =
  "kind id typeName typeId renderEngineId pluginId:plugInId notes tags groupId hidden reference autoDelete childSlotName";
const MATERIAL =
  "diffuseColor emissionColor specularColor reflectionColor transparentColor shine transparency reflectivity";
const BASED = "metallic roughness specular opacity opacityIor:opacityIOR clearcoat sheen";
const DECAL =
  "textureId:textureInstanceId mapping projection mapToInside transparency origin vectorUp vectorAcross height radius";
const MODIFIERS = {
  displacement:
    "enabled:on textureId:texture blackPoint whitePoint postWeldAngleDegrees:postWeldAngle fairingEnabled:fairingOn fairing finalMaxFaces finalMaxFacesEnabled:finalMaxFacesOn initialQuality mappingChannelId:mappingChannel meshMemoryLimit refineSteps refineSensitivity",
  edgeSoftening: "enabled:on softening chamfer faceted edgeAngleThresholdDegrees:edgeAngleThreshold forceSoftening",
  thickening: "enabled:on distance solid offsetOnly bothSides",
  curvePiping: "enabled:on radius segments faceted accuracy capType",
  shutLining: "enabled:on faceted autoUpdate forceUpdate",
};

function plain(value) {
  if (typeof value === "number") return Math.round(value * 1e4) / 1e4 + 0;
  // rhino3dm reads an absent list of channels as one nil id.
  if (Array.isArray(value)) return value.filter((item) => item !== NIL_UUID).map(plain);
  if (typeof value !== "object") return value;
  if ("r" in value) return [value.r, value.g, value.b].map(plain);
  // One of rhino3dm's enumerations.
  return value.constructor.name
    .replace(/.*_/, "")
    .replace(/([a-z])([A-Z])/g, "$1-$2")
    .toLowerCase();
}

const pick = (side, value, rows) =>
  Object.fromEntries(rows.split(" ").map((row) => [row.split(":")[0], plain(value[row.split(":").at(side)])]));
const [OURS, THEIRS] = [0, -1];
const each = (table, of) => Object.fromEntries(Object.entries(table).map(([key, rows]) => [key, of(key, rows)]));

/** A parameter, which rhino3dm gives as text. */
function parameter(text, like) {
  if (typeof like === "string") return /^[\da-f-]{36}$/.test(like) ? text.toLowerCase() : text;
  if (typeof like === "boolean") return text === "true";
  const numbers = text.split(",").map(Number);
  return plain(typeof like === "number" ? numbers[0] : Array.isArray(like) ? numbers : numbers.slice(0, 3));
}

const sizeOf = ({ children }) => children.reduce((sum, child) => sum + sizeOf(child), 1);

function ourContent(content) {
  const material = content.kind === "material" && content.toMaterial();
  return {
    ...pick(OURS, content, CONTENT),
    parameters: Object.fromEntries(Array.from(content.parameters, ([name, value]) => [name, plain(value)])),
    children: content.children.map(ourContent),
    size: sizeOf(content),
    material: material && pick(OURS, material, MATERIAL),
    based: material?.physicallyBased ? pick(OURS, material.physicallyBased, BASED) : undefined,
    image:
      content.kind === "texture"
        ? content.filePath
        : content.kind === "environment" && plain(content.toEnvironment().backgroundColor),
  };
}

function theirContent(content, document) {
  // rhino3dm hands out copies, which have no siblings.
  const slots = content.getFirstChild() ? document.byId(content.id).children.map((child) => child.childSlotName) : [];
  const children = slots.map((slot) => content.findChild(slot));
  const material = content.kind === "material" && content.toMaterial();
  // rhino3dm cannot list parameters.
  const ours = document.byId(content.id).parameters;
  return {
    ...pick(THEIRS, content, CONTENT),
    parameters: Object.fromEntries(
      Array.from(ours, ([name, like]) => [name, parameter(content.getParameter(name), like)]),
    ),
    children: children.map((child) => theirContent(child, document)),
    size: content.getXML(true).split(" instance-id=").length - 1,
    material: material && pick(THEIRS, material, MATERIAL),
    based: material?.physicallyBased?.().supported ? pick(THEIRS, material.physicallyBased(), BASED) : undefined,
    image:
      content.kind === "texture"
        ? content.fileName
        : content.kind === "environment" && plain(content.toEnvironment().backgroundColor),
  };
}

export function ourAnswers(model) {
  const document = getRenderDocument(model);
  const objects = Array.from(model.objects, ({ id, attributes }) => {
    const modifiers = getMeshModifiers(attributes);
    return {
      id,
      decals: getDecals(attributes).map((decal) => ({
        ...pick(OURS, decal, DECAL),
        spans: plain([decal.horizontalSweep, decal.verticalSweep, decal.uBounds, decal.vBounds].flat()),
      })),
      modifiers: each(MODIFIERS, (key, rows) => modifiers[key] && pick(OURS, modifiers[key], rows)),
    };
  });
  return {
    settings: each(SETTINGS, (key, rows) => pick(OURS, document[key], rows)),
    effects: Array.from(document.postEffects, (effect) => pick(OURS, effect, "id stage name enabled shown")),
    contents: [...document.materials, ...document.environments, ...document.textures].map(ourContent),
    objects: objects.filter(hasAny),
  };
}

const hasAny = ({ decals, modifiers }) => decals.length > 0 || Object.values(modifiers).some(Boolean);

export function theirAnswers(bytes, model) {
  return withRhino(bytes, (file) => {
    const settings = file.settings().renderSettings();
    const objects = entriesOf(file.objects()).map((object) => {
      const attributes = object.attributes();
      const modifiers = attributes.meshModifiers();
      return {
        id: attributes.id,
        decals: entriesOf(attributes.decals()).map((decal) => ({
          ...pick(THEIRS, decal, DECAL),
          spans: plain(
            "horzSweepStart horzSweepEnd vertSweepStart vertSweepEnd boundsMinU boundsMaxU boundsMinV boundsMaxV"
              .split(" ")
              .map((key) => decal[key]),
          ),
        })),
        modifiers: each(MODIFIERS, (key, rows) =>
          modifiers[key]() ? pick(THEIRS, modifiers[key](), rows) : undefined,
        ),
      };
    });
    return {
      settings: each(SETTINGS, (key, rows) => pick(THEIRS, settings[key.replace("current", "render")], rows)),
      effects: entriesOf(settings.postEffects).map((effect) =>
        pick(THEIRS, effect, "id stage:type name:localName enabled:on shown"),
      ),
      contents: entriesOf(file.renderContent()).map((content) => theirContent(content, getRenderDocument(model))),
      objects: objects.filter(hasAny),
    };
  });
}
