// Vitest's V8 provider, taught to follow the modules that Node loads from .cache/ back to src/.
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import v8 from "@vitest/coverage-v8";

const COMPILED = /[\\/]\.cache[\\/]\w+[\\/]src[\\/].*\.mjs$/;

export default {
  ...v8,
  async getProvider() {
    const { V8CoverageProvider } = await import("@vitest/coverage-v8/dist/provider.js");
    return new (class extends V8CoverageProvider {
      isIncluded(path, ...rest) {
        return COMPILED.test(path) || super.isIncluded(path, ...rest);
      }

      // V8's offsets count in the file as it is, which holds its own source map.
      async getSources(url, ...rest) {
        return COMPILED.test(url)
          ? { code: await readFile(fileURLToPath(url), "utf8") }
          : super.getSources(url, ...rest);
      }
    })();
  },
};
