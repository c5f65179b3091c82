import type { ON_Material } from "../model/tables/material";
import { markInStep } from "../model/tables/render-content-id";
import { childAt, idOf, parameterOf, parentOf, slotOf, topOf } from "./content/elements";
import { editTexture } from "./content/texture-forms";
import { applyChange, type ContentChange } from "./content/to-plain";
import type { HeldDocument } from "./held-document";
import type { XmlElement } from "./xml/element";
import { attribute, type Field, prepareField } from "./xml/fields";
import { setValueIn, valueIn } from "./xml/parameters";

/** The documents that have been handed out, by root element. */
export const documents = /* @__PURE__ */ new WeakMap<XmlElement, HeldDocument>();

/** The plain materials that stand for the content that this is a part of, once it has caught up with their edits. */
export function materialsOf(element: XmlElement): ON_Material[] {
  let root = element;
  while (root.parent) root = root.parent;
  const top = topOf(element);
  return (top.name === "material" && documents.get(root)?.materialsOf(idOf(top))) || [];
}

/** Runs an edit, and carries it into the forms that follow from the content. */
export function edit(element: XmlElement, change: ContentChange, run: () => void): void {
  const materials = materialsOf(element);
  const parent = parentOf(element);
  if (element.name === "texture") editTexture(element, run);
  else run();
  if (element.name === "material") applyChange(element, change, parent ? [] : materials);
  else if (parent) followChild(parent, slotOf(element), materials);
  if (element.name === "environment") simulateEnvironment(element, change);
}

function followChild(parent: XmlElement, slot: string, materials: readonly ON_Material[]): void {
  if (parent.name === "material") applyChange(parent, { slot }, parentOf(parent) ? [] : materials);
  if (parent.name === "environment") simulateEnvironment(parent, { slot });
}

function simulateEnvironment(element: XmlElement, change: ContentChange): void {
  const child = childAt(element, "texture");
  const name = "slot" in change ? (change.slot === "texture" ? "background-image" : "") : change.parameter;
  if (!name.startsWith("background-")) return;
  const value =
    "slot" in change ? ((child && valueIn(child.child("simulation"), "filename")) ?? "") : parameterOf(element, name);
  if (value !== undefined && value !== "automatic") setValueIn(element, "simulation", name, value);
}

export function nameField(): Field<string> {
  const stored = attribute<string>("instance-name", "string");
  return {
    read(element) {
      if (element) materialsOf(element);
      return stored.read(element);
    },
    prepare(name, what) {
      const store = prepareField(stored, name, what);
      return (element) => {
        const materials = materialsOf(element);
        store(element);
        for (const material of parentOf(element) ? [] : materials) markInStep(Object.assign(material, { name }));
      };
    },
  };
}
