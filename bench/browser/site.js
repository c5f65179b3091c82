import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
const IMPORTS = {
  three: "/three.js",
  "opennurbs-ts": "/core.js",
  "opennurbs-ts/rhino3dm": "/drop-in.js",
  rhino3dm: "/rhino3dm.module.min.js",
};
const pageOf = (script) => `<!doctype html><link rel="icon" href="data:,">
<script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script><script type="module" src="${script}"></script>`;

const read = (relative) => readFileSync(new URL(relative, import.meta.url));

async function bundle(contents, external = ["three"]) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    // The project's tsconfig.json would point the name at the sources.
    tsconfigRaw: {},
    plugins: external.map((name) => ({
      name,
      setup: ({ onResolve }) => onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ external: true })),
    })),
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  return outputFiles[0].contents;
}

/** Serves both libraries and their loaders, bundled and minified as an application would have them, and each file under its index. */
export async function serveSite(paths) {
  const files = new Map([
    ["/index.html", pageOf("/page.js")],
    ["/row.html", pageOf("/row-page.js")],
    [
      "/row-page.js",
      await bundle(String(read("row-page.js")), [...Object.keys(IMPORTS), "three/.*", "@loaders.gl/las"]),
    ],
    ["/core.js", await bundle('export { read3dm, write3dm } from "opennurbs-ts";')],
    ["/drop-in.js", await bundle('export { default } from "opennurbs-ts/rhino3dm";')],
    ["/rhino3dm.module.min.js", read("../../node_modules/rhino3dm/rhino3dm.module.min.js")],
    ["/page.js", read("page.js")],
    ["/three.js", await bundle('export * from "three";', [])],
    ["/ours.js", await bundle('export { OpenNurbsLoader } from "opennurbs-ts/three";')],
    ["/peer.js", await bundle('export { Rhino3dmLoader } from "three/examples/jsm/loaders/3DMLoader.js";')],
    ["/rhino3dm.js", read("../../node_modules/rhino3dm/rhino3dm.js")],
    ["/rhino3dm.wasm", read("../../node_modules/rhino3dm/rhino3dm.wasm")],
    ...paths.map((path, i) => [`/${i}`, readFileSync(path)]),
  ]);
  const server = createServer(({ url }, response) => {
    const [name] = url.split("?");
    response.writeHead(files.has(name) ? 200 : 404, { "Content-Type": TYPES[extname(name)] ?? "model/vnd.3dm" });
    response.end(files.get(name));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
