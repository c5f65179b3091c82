import { ENTRIES } from "./scripts/entries.js";

export default {
  entryPoints: ENTRIES.map(({ source }) => source),
  out: "docs/api",
  readme: "none",
  excludeInternal: true,
  excludeExternals: true,
  disableSources: true,
  skipErrorChecking: true,
  validation: { notExported: false },
  treatWarningsAsErrors: true,
};
