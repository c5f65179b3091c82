import { deepEqual } from "../../archive/structural";
import { fileNameOf } from "../../files/paths";
import { ON_Xform } from "../../math/xform";
import { imageFileAt, imagePathOf, ON_Texture, TEXTURE_TYPES, type TextureType } from "../../model/tables/texture";
import type { XmlElement } from "../xml/element";
import { parametersOf, setParameter, setValueIn, typeIn, valueIn } from "../xml/parameters";
import type { RenderValue } from "../xml/values";
import { BITMAP_TEXTURE, childrenOf, newContent, parameterOf, parentOf, slotOf } from "./elements";

const DEGREE = Math.PI / 180;
const OWN_CHANNEL = 1;
/** The mapping channels that stand for Rhino's projections, by their number in content: world, box and screen. */
const PROJECTIONS: Readonly<Record<number, number>> = { 2: 0xfffffff2, 4: 0xfffffff3, 5: 0xfffffff1 };
const WORLD_PROJECTIONS = [2, 4];
/** Content numbers the two the other way round from a plain texture. */
const WRAPS = ["clamp", "repeat"] as const;
const CLASSIC_SLOTS: Readonly<Record<string, string>> = {
  color: "bitmap-texture",
  bump: "bump-texture",
  transparency: "transparency-texture",
  environment: "environment-texture",
};
const RENAMED_SLOTS: Readonly<Record<string, string>> = {
  color: "base-color",
  transparency: "opacity",
  "subsurface-scattering": "subsurface-scattering-color",
};

/** The child slot for a type of texture, if that kind of material has one. */
export function slotFor(type: TextureType, isPhysicallyBased: boolean): string | undefined {
  if (!isPhysicallyBased) return CLASSIC_SLOTS[type];
  return /^(none|environment|unknown)/.test(type) ? undefined : `pbr-${RENAMED_SLOTS[type] ?? type}`;
}

export function typeOfSlot(slot: string): TextureType | undefined {
  return TEXTURE_TYPES.names.find((type) => slotFor(type, slot.startsWith("pbr-")) === slot);
}

export function isSlotEnabled(content: XmlElement, slot: string): boolean {
  return Boolean(parameterOf(content, `${slot}-on`));
}

/** From 0 to 1. Older files have a whole percentage. */
export function slotAmount(content: XmlElement, slot: string): number {
  const [exact, older] = ["double-amount", "amount"].map((name) => parameterOf(content, `${slot}-${name}`));
  if (typeof exact === "number" || typeof older !== "number") return Number(exact ?? 1);
  return typeIn(parametersOf(content), `${slot}-amount`) === "int" ? older / 100 : older;
}

export function setSlotAmount(content: XmlElement, slot: string, amount: number): void {
  setParameter(content, `${slot}-double-amount`, amount);
  const isWhole = (typeIn(parametersOf(content), `${slot}-amount`) ?? "int") === "int";
  setParameter(content, `${slot}-amount`, isWhole ? Math.round(100 * amount) : amount, "int");
}

function vectorOf(value: RenderValue | undefined, absent: number): [number, number] {
  return Array.isArray(value) ? [value[0], value[1]] : [absent, absent];
}

export function isWorldProjected(content: XmlElement): boolean {
  return WORLD_PROJECTIONS.includes(Number(parameterOf(content, "rdk-texture-projection-mode")));
}

export function isWorldChannel(mappingChannelId: number): boolean {
  return WORLD_PROJECTIONS.some((projection) => PROJECTIONS[projection] === mappingChannelId);
}

/** What a repeat is counted in: the size of the image, where it is projected from the world. */
function sizeOf(content: XmlElement): [number, number] {
  const [x, y] = vectorOf(isWorldProjected(content) ? parameterOf(content, "rdk-texture-size") : undefined, 1);
  return [x || 1, y || 1];
}

/** What a texture's simulation says, as far as its parameters tell. */
function simulatedValues(content: XmlElement): Record<string, RenderValue | undefined> {
  const value = (name: string): RenderValue | undefined => parameterOf(content, `rdk-texture-${name}`);
  const [size, repeat] = [sizeOf(content), vectorOf(value("repeat"), 1)];
  const filter = Number(parameterOf(content, "filter") ?? 1);
  return {
    filename: parameterOf(content, "filename"),
    offset: vectorOf(value("offset"), 0),
    repeat: [repeat[0] / size[0], repeat[1] / size[1]],
    rotation: (value("rotation") as number[] | undefined)?.[2] ?? 0,
    "wrap-type": value("wrap-type") ?? 1,
    "mapping-channel":
      (PROJECTIONS[Number(value("projection-mode"))] ?? Number(value("mapping-channel") ?? OWN_CHANNEL)) | 0,
    "projection-mode": value("projection-mode") ?? 0,
    "treat-as-linear": parameterOf(content, "treat-as-linear") ?? false,
    "min-filter": filter,
    "mag-filter": filter,
  };
}

/** Runs an edit of a texture's parameters, and carries what it changes into the simulation. */
export function editTexture(content: XmlElement, edit: () => void): void {
  const before = simulatedValues(content);
  edit();
  for (const [name, value] of Object.entries(simulatedValues(content))) {
    const isKnown = valueIn(content.child("simulation"), name) !== undefined;
    if (value === undefined || (isKnown && deepEqual(value, before[name]))) continue;
    setValueIn(
      content,
      "simulation",
      name,
      value,
      typeof value === "number" && name !== "rotation" ? "int" : undefined,
    );
  }
}

/** The plain texture that stands for a render texture, with what its parent says of its slot. */
export function plainTexture(content: XmlElement): ON_Texture {
  const derived = simulatedValues(content);
  const value = (name: string): RenderValue | undefined => valueIn(content.child("simulation"), name) ?? derived[name];
  const [[x, y], [u, v]] = [vectorOf(value("offset"), 0), vectorOf(value("repeat"), 1)];
  const turned = ON_Xform.rotation(Number(value("rotation")) * DEGREE || 0, [0, 0, 1]);
  const wrap = WRAPS[Number(value("wrap-type"))] ?? "repeat";
  const [parent, slot] = [parentOf(content), slotOf(content)];
  return new ON_Texture({
    textureType: typeOfSlot(slot) ?? "color",
    imageFile: imageFileAt(String(value("filename") ?? "")),
    enabled: parent?.name === "material" ? isSlotEnabled(parent, slot) : value("on") !== false,
    blendAlpha: parent ? slotAmount(parent, slot) : 1,
    treatAsLinear: value("treat-as-linear") === true,
    mappingChannelId: Number(value("mapping-channel")) >>> 0,
    uvw: ON_Xform.fromAxes([u, 0, 0], [0, v, 0], [0, 0, 1])
      .multiply(turned)
      .multiply(ON_Xform.translation([-x, -y, 0])),
    minFilter: value("min-filter") ? "linear" : "nearest",
    magFilter: value("mag-filter") ? "linear" : "nearest",
    wrapU: wrap,
    wrapV: wrap,
    wrapW: wrap,
  });
}

/** The plain textures for the slots of a material that have an image. */
export function plainTextures(material: XmlElement): ON_Texture[] {
  const slotted = childrenOf(material).filter((child) => child.name === "texture" && typeOfSlot(slotOf(child)));
  return slotted.map(plainTexture).filter((texture) => imagePathOf(texture) !== "");
}

/** Gives a render texture the image and placement of a plain one. A shear has no counterpart. */
export function storeTexture(content: XmlElement, texture: ON_Texture): void {
  const [[a, c], [b, d]] = texture.uvw.axes;
  const [x, y] = texture.uvw.applyToPoint([0, 0, 0]);
  const [across, area] = [Math.hypot(a, b), a * d - b * c];
  const projection = Number(
    Object.keys(PROJECTIONS).find((key) => PROJECTIONS[Number(key)] === texture.mappingChannelId) ?? 0,
  );
  editTexture(content, () => {
    // A procedural texture has none.
    if (parameterOf(content, "filename") !== undefined) setParameter(content, "filename", imagePathOf(texture));
    setParameter(content, "filter", texture.magFilter !== "nearest");
    setParameter(content, "treat-as-linear", texture.treatAsLinear);
    setParameter(content, "rdk-texture-wrap-type", Number(texture.wrapU !== "clamp"), "int");
    setParameter(content, "rdk-texture-projection-mode", projection, "int");
    if (!projection) setParameter(content, "rdk-texture-mapping-channel", texture.mappingChannelId | 0, "int");
    const size = sizeOf(content);
    setParameter(content, "rdk-texture-repeat", [across * size[0], across ? (area / across) * size[1] : 0, 1]);
    setParameter(content, "rdk-texture-rotation", [0, 0, Math.atan2(-b, a) / DEGREE]);
    setParameter(content, "rdk-texture-offset", area ? [(b * y - d * x) / area, (c * x - a * y) / area, 0] : [0, 0, 0]);
  });
}

export function newTexture(texture: ON_Texture): XmlElement {
  const content = newContent(BITMAP_TEXTURE, fileNameOf(imagePathOf(texture)).replace(/\.[^.]*$/, ""));
  setParameter(content, "filename", "");
  storeTexture(content, texture);
  setParameter(content, "use-alpha-channel", true);
  return content;
}
