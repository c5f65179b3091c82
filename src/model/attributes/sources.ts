import { counted, Enumeration, type UnknownValue } from "../../math/enumeration";

/** Where an object takes an attribute from. `"parent"` is the instance that places it, or its layer outside a block. */
export type AttributeSource = "layer" | "object" | "parent" | UnknownValue;

export const ATTRIBUTE_SOURCES: Enumeration<AttributeSource> = /* @__PURE__ */ new Enumeration<AttributeSource>({
  layer: 0,
  object: 1,
  parent: 3,
});

export const COLOR_SOURCES = /* @__PURE__ */ counted<AttributeSource | "material">(
  "layer",
  "object",
  "material",
  "parent",
);

export const PLOT_COLOR_SOURCES = /* @__PURE__ */ counted<AttributeSource | "display">(
  "layer",
  "object",
  "display",
  "parent",
);
