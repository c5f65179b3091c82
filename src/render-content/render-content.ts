import type { ON_UUID } from "../bytes/uuid";
import { checkBoolean, checkClass, checkColor, checkNumber, checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { type ON_Color, rgba } from "../math/color";
import { ON_Material } from "../model/tables/material";
import { imageFileAt, ON_Texture } from "../model/tables/texture";
import {
  BASIC_ENVIRONMENT,
  checkNesting,
  childAt,
  childrenOf,
  freshCopy,
  idOf,
  isContent,
  newContent,
  parameterOf,
  parentOf,
  type RenderContentKind,
  slotOf,
} from "./content/elements";
import { contentFromPlain } from "./content/from-plain";
import { byteColor, isColor } from "./content/material-values";
import { plainMaterial } from "./content/simulation";
import { isSlotEnabled, newTexture, plainTexture, setSlotAmount, slotAmount } from "./content/texture-forms";
import { edit, materialsOf, nameField } from "./edit-content";
import { checkXmlText, type XmlElement } from "./xml/element";
import { attribute, bindFields } from "./xml/fields";
import { parametersOf, setParameter, valuesIn } from "./xml/parameters";
import { parseDocument } from "./xml/parse";
import type { RenderValue } from "./xml/values";

const views = /* @__PURE__ */ new WeakMap<XmlElement, RenderContent>();

/** A render material, texture or environment. A `switch` on its `kind` tells which. */
export type RenderContent = ON_RenderMaterial | ON_RenderTexture | ON_RenderEnvironment;

export function viewOf(element: XmlElement): RenderContent {
  const Class = { material: ON_RenderMaterial, texture: ON_RenderTexture, environment: ON_RenderEnvironment };
  return views.get(element) ?? new Class[element.name as RenderContentKind](element);
}

/** What render materials, textures and environments share. Its properties read and write the model's XML at once. */
export abstract class ON_RenderContent {
  /** The name of the class. */
  abstract readonly type: string;
  /** What it is. */
  abstract readonly kind: RenderContentKind;
  /** Its id, by which plain materials, decals and settings refer to it. */
  declare readonly id: ON_UUID;
  /** Its name. */
  declare name: string;
  /** The id of its type, such as plastic or bitmap, which decides what its parameters mean. */
  declare typeId: ON_UUID;
  /** Rhino's own name for that type. */
  declare typeName: string;
  /** The plug-in that provides the type. */
  declare pluginId: ON_UUID;
  /** The renderer that it is for. All nines stand for any. */
  declare renderEngineId: ON_UUID;
  /** The group of instances that it belongs to, or nil. */
  declare groupId: ON_UUID;
  /** The user's notes. */
  declare notes: string;
  /** The user's tags, with semicolons between them. */
  declare tags: string;
  /** Whether Rhino's editors leave it out. */
  declare hidden: boolean;
  /** Whether it belongs to a linked file. */
  declare reference: boolean;
  /** Whether Rhino deletes it once nothing uses it. */
  declare autoDelete: boolean;
  /** The slot of its parent that it is in, or `""`. */
  declare readonly childSlotName: string;
  /** @internal */
  declare readonly element: XmlElement;

  /** Makes content, in no model yet, from the XML that {@link toXml} gives or that an `.rmtl` file holds. */
  static fromXml(xml: string): RenderContent {
    checkString(xml, "xml");
    const { root } = parseDocument(xml, "The content");
    const element = isContent(root) ? root : childrenOf(root)[0];
    if (!element) throw new OpenNurbsError("invalid-argument", "The XML holds no material, texture or environment.");
    return viewOf(element.clone());
  }

  /** @internal */
  constructor(element: XmlElement) {
    Object.defineProperty(this, "element", { value: element });
    views.set(element, this as unknown as RenderContent);
    bindFields<Record<string, unknown>>(this, element, {
      id: { read: () => idOf(element) },
      name: nameField(),
      typeId: attribute("type-id", "uuid"),
      typeName: attribute("type-name", "string"),
      pluginId: attribute("plug-in-id", "uuid"),
      renderEngineId: attribute("render-engine-id", "uuid"),
      groupId: attribute("group-id", "uuid"),
      notes: attribute("notes", "string"),
      tags: attribute("tags", "string"),
      hidden: attribute("hidden", "bool"),
      reference: attribute("reference", "bool"),
      autoDelete: attribute("auto-delete", "bool"),
      childSlotName: { read: () => slotOf(element) },
    });
  }

  /**
   * Its element, once edits to plain materials are in it.
   * @internal
   */
  get current(): XmlElement {
    materialsOf(this.element);
    return this.element;
  }

  /** A copy of its parameters. To change one, use {@link setParameter}. */
  get parameters(): ReadonlyMap<string, RenderValue> {
    return valuesIn(parametersOf(this.current));
  }

  /** The value of a parameter. */
  getParameter(name: string): RenderValue | undefined {
    checkString(name, "name");
    return parameterOf(this.current, name);
  }

  /** Sets a parameter. One that exists keeps its type; a new number is stored as a double. */
  setParameter(name: string, value: RenderValue): void {
    edit(this.element, { parameter: name }, () => setParameter(this.element, name, value));
  }

  /** The content that has it in a slot. */
  get parent(): RenderContent | undefined {
    const parent = parentOf(this.element);
    return parent && viewOf(parent);
  }

  /** The content in its slots. */
  get children(): readonly RenderContent[] {
    return Object.freeze(childrenOf(this.current).map(viewOf));
  }

  /** The content in a slot, such as `"pbr-base-color"`. */
  getChild(slot: string): RenderContent | undefined {
    checkString(slot, "slot");
    const child = childAt(this.current, slot);
    return child && viewOf(child);
  }

  /** Puts a copy of some content, with new ids, in a slot and turns the slot on. Returns the copy. */
  setChild<T extends RenderContent>(slot: string, child: T): T {
    checkSlot(slot);
    checkClass(child, "child", ON_RenderContent, "render content");
    const copy = freshCopy(child.current);
    checkNesting(this.element, copy);
    copy.setAttribute("child-slot-name", slot);
    edit(this.element, { slot }, () => {
      setParameter(this.element, `${slot}-on`, true);
      childAt(this.element, slot)?.remove();
      this.element.add(copy);
    });
    return viewOf(copy) as T;
  }

  /** Empties a slot. Returns false if it was empty. */
  removeChild(slot: string): boolean {
    const child = this.getChild(slot);
    if (child) edit(this.element, { slot }, () => child.element.remove());
    return child !== undefined;
  }

  /** Whether a slot is turned on. */
  isSlotEnabled(slot: string): boolean {
    checkSlot(slot);
    return isSlotEnabled(this.current, slot);
  }

  /** Turns a slot on or off. */
  setSlotEnabled(slot: string, enabled: boolean): void {
    checkSlot(slot);
    checkBoolean(enabled, "enabled");
    this.setParameter(`${slot}-on`, enabled);
  }

  /** How much the content in a slot counts, where 1 is in full. */
  getSlotAmount(slot: string): number {
    checkSlot(slot);
    return slotAmount(this.current, slot);
  }

  /** Sets how much the content in a slot counts. */
  setSlotAmount(slot: string, amount: number): void {
    checkSlot(slot);
    checkNumber(amount, "amount");
    edit(this.element, { parameter: `${slot}-amount` }, () => setSlotAmount(this.element, slot, amount));
  }

  /** Its XML, with that of its children. */
  toXml(): string {
    return this.current.toString();
  }
}

function checkSlot(slot: string): void {
  checkXmlText(slot, "A slot's name");
  if (slot === "") throw new OpenNurbsError("invalid-argument", "A slot needs a name.");
}

/** A material as Rhino 6 and later keep it. Objects refer to it through a plain `ON_Material`. */
export class ON_RenderMaterial extends ON_RenderContent {
  override readonly type = "ON_RenderMaterial";
  override readonly kind = "material";

  /** Makes a physically based or a custom material, in no model yet, that looks like a plain one. */
  static fromMaterial(material: ON_Material): ON_RenderMaterial {
    checkClass(material, "material", ON_Material, "an ON_Material");
    checkXmlText(material.name, "A material's name");
    return new ON_RenderMaterial(contentFromPlain(material));
  }

  /** A new plain material that comes as close to it as one can. */
  toMaterial(): ON_Material {
    return plainMaterial(this.current);
  }
}

/** An image or a procedural pattern. */
export class ON_RenderTexture extends ON_RenderContent {
  override readonly type = "ON_RenderTexture";
  override readonly kind = "texture";

  /** Makes a bitmap texture, in no model yet, from a plain texture or the path of an image. */
  static fromTexture(texture: ON_Texture | string): ON_RenderTexture {
    if (typeof texture !== "string") checkClass(texture, "texture", ON_Texture, "an ON_Texture or a path");
    const plain = typeof texture === "string" ? new ON_Texture({ imageFile: imageFileAt(texture) }) : texture;
    return new ON_RenderTexture(newTexture(plain));
  }

  /** The path of its image, or `""` for a procedural texture. */
  get filePath(): string {
    return String(this.getParameter("filename") ?? "");
  }

  set filePath(path: string) {
    checkString(path, "filePath");
    this.setParameter("filename", path);
  }

  /** A new plain texture for it. That of a procedural texture names an image that Rhino made of it. */
  toTexture(): ON_Texture {
    return plainTexture(this.current);
  }
}

/** What a render environment comes to in plain terms. */
export interface ON_Environment {
  /** The colour where there is no image. */
  backgroundColor: ON_Color;
  /** The path of the image, or `""`. */
  backgroundImagePath: string;
  /** How the image is wrapped around the model, such as `"planar"` or `"spherical"`. */
  backgroundProjection: string;
}

/** The surroundings that light a model and show in it. Its image is the texture in the slot `"texture"`. */
export class ON_RenderEnvironment extends ON_RenderContent {
  override readonly type = "ON_RenderEnvironment";
  override readonly kind = "environment";

  /** Makes a basic environment, in no model yet. */
  static fromColor(color: ON_Color, name = ""): ON_RenderEnvironment {
    checkColor(color, "color");
    checkXmlText(name, "name");
    const environment = new ON_RenderEnvironment(newContent(BASIC_ENVIRONMENT, name));
    environment.setParameter("background-color", { r: color.r / 255, g: color.g / 255, b: color.b / 255 });
    environment.setParameter("background-projection", "automatic");
    return environment;
  }

  /** Its colour and image. */
  toEnvironment(): ON_Environment {
    const values = valuesIn(this.element.child("simulation"));
    const color = values.get("background-color");
    return {
      backgroundColor: isColor(color) ? byteColor(color) : rgba(160, 160, 160),
      backgroundImagePath: String(values.get("background-image") ?? ""),
      backgroundProjection: String(values.get("background-projection") ?? "planar"),
    };
  }
}
