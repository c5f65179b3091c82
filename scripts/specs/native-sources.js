import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { normalizePath } from "vite";
import { compile, sourcesUnder } from "./compile.js";

const NAMESPACE = /^import \* as (\w+) from "(\.[^"]*\/src\/[^"]+)";/gm;
const spiesOn = (code, name) => code.includes(`spyOn(${name},`);

/** The source files whose exports a spec replaces, by `vi.spyOn` on an `import * as`. */
function spiedFiles(root) {
  return sourcesUnder(join(root, "spec")).flatMap((file) => {
    const code = readFileSync(file, "utf8");
    const spied = [...code.matchAll(NAMESPACE)].filter(([, name]) => spiesOn(code, name));
    return spied.map(([, , path]) => resolve(dirname(file), `${path}.ts`));
  });
}

/**
 * A Vitest plug-in that has Node load src/, compiled afresh into .cache/`name`. Vitest's own loader takes seconds for
 * these modules, and slows each call between them. Watching needs that loader, and keeps it.
 */
export function nativeSources({ root, name, imports }) {
  let isWanted = false;
  let compiled;
  const modules = () => {
    compiled ??= compile({ root, outdir: join(root, ".cache", name), imports, spied: new Set(spiedFiles(root)) });
    return compiled;
  };
  return {
    name: "native-sources",
    enforce: "pre",
    config: () => ({ test: { server: { deps: { external: [/\/\.cache\/.*\.mjs$/] } } } }),
    configureVitest({ vitest: { config } }) {
      isWanted = !config.watch;
    },
    async resolveId(specifier, importer, options) {
      if (!isWanted || !importer) return null;
      const found = await this.resolve(specifier, importer, options);
      const module = found?.id.endsWith(".ts") && (await modules()).get(resolve(found.id));
      return module ? normalizePath(module) : found;
    },
    transform(code) {
      if (!isWanted || !code.includes("spyOn(")) return null;
      const toSpied = (whole, name, path) =>
        spiesOn(code, name) ? `import { spied as ${name} } from "${path}";` : whole;
      return { code: code.replace(NAMESPACE, toSpied), map: null };
    },
  };
}
