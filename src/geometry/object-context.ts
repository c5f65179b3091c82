import { ContextKey } from "../archive/setup";
import type { Stored } from "../archive/stored";
import type { ON_UUID } from "../bytes/uuid";
import type { ON_Geometry } from "./geometry";

/** Whether the annotation being written lies on a layout page. Old annotations scale differently there. */
export const IN_PAGE_SPACE: ContextKey<boolean> = /* @__PURE__ */ new ContextKey();

/** The geometry being written to an old file, whose source tells an annotation's edits from what it came with. */
export const STORED_GEOMETRY: ContextKey<Stored<ON_Geometry>> = /* @__PURE__ */ new ContextKey();

/**
 * Set while writing an old file whose styles, fonts or text scale were edited. It tells which unchanged annotations
 * have to be encoded all the same, because their bytes would now mean something else.
 */
export const IS_STALE: ContextKey<(geometry: ON_Geometry) => boolean> = /* @__PURE__ */ new ContextKey();

/** Set while a write has somebody to warn. It hears of each object whose geometry has been encoded. */
export const ON_ENCODED: ContextKey<((geometry: ON_Geometry, id?: ON_UUID) => void) | undefined> =
  /* @__PURE__ */ new ContextKey();

/** Set by recovery, to read a brep or an extrusion without a look at its stored meshes. */
export const SKIPS_MESHES: ContextKey<boolean> = /* @__PURE__ */ new ContextKey();
