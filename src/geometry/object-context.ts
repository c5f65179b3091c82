import { ContextKey } from "../archive/setup";

/** Whether the annotation being read or written lies on a layout page. Old annotations scale differently there. */
export const IN_PAGE_SPACE: ContextKey<boolean> = /* @__PURE__ */ new ContextKey("in page space");
