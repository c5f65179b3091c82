import type { ON_Layer, ONX_Model } from "opennurbs-ts";

/** List items for the layers under `parent`, each with a box that shows or hides it. */
export function layerItems(model: ONX_Model, onChange: () => void, parent?: ON_Layer): HTMLElement[] {
  return model.layers.childrenOf(parent).map((layer) => {
    const [item, label, swatch, children] = ["li", "label", "span", "ul"].map((tag) => document.createElement(tag));
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: layer.visible });
    box.addEventListener("change", () => {
      layer.visible = box.checked;
      onChange();
    });
    swatch.className = "swatch";
    swatch.style.background = `rgb(${layer.color.r} ${layer.color.g} ${layer.color.b})`;
    // A string that is appended becomes text, never markup.
    label.append(box, swatch, layer.name);
    children.append(...layerItems(model, onChange, layer));
    item.append(label, children);
    return item;
  });
}

/** Whether an object is to be seen, leaving aside the instances that it is in. */
export function isShown({ objects, layers }: ONX_Model, id: string): boolean {
  const attributes = objects.byId(id)?.peekAttributes();
  const layer = attributes && layers.byIndex(attributes.layerIndex);
  const chain = layer ? [layer, ...layers.ancestorsOf(layer)] : [];
  return attributes?.visible === true && chain.every(({ visible }) => visible);
}
