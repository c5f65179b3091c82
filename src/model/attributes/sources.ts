import { Enumeration, type UnknownValue } from "../../math/enumeration";

/** Where an object takes an attribute from. `"parent"` is the instance that places it, or its layer outside a block. */
export type AttributeSource = "layer" | "object" | "parent" | UnknownValue;

export const ATTRIBUTE_SOURCES: Enumeration<AttributeSource> = /* @__PURE__ */ new Enumeration<AttributeSource>({
  layer: 0,
  object: 1,
  parent: 3,
});

export const COLOR_SOURCES = /* @__PURE__ */ new Enumeration<AttributeSource | "material">({
  layer: 0,
  object: 1,
  material: 2,
  parent: 3,
});

export const PLOT_COLOR_SOURCES = /* @__PURE__ */ new Enumeration<AttributeSource | "display">({
  layer: 0,
  object: 1,
  display: 2,
  parent: 3,
});
