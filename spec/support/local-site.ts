import { createServer } from "node:http";

const TYPES = { html: "text/html", js: "text/javascript", wasm: "application/wasm" };
/** The page can reach nothing but its own server. rhino3dm's bindings need eval. */
const POLICY = "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'";

/** Serves what `contentOf` gives for a path and a request's body, on a free port of 127.0.0.1. */
export async function serve(contentOf) {
  const server = createServer(async (request, response) => {
    const path = decodeURI(request.url);
    const content = await contentOf(path, Buffer.concat(await request.toArray()).toString());
    const type = TYPES[path.split(".").at(-1)] ?? "application/octet-stream";
    response.writeHead(content === undefined ? 404 : 200, { "Content-Type": type, "Content-Security-Policy": POLICY });
    response.end(content);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, close };
}

/** Opens a page of a site. Whatever it asks of another host is blocked, and noted in `strays`. */
export async function openPage(browser, site, name, strays) {
  const page = await browser.newPage();
  await page.context().route(
    ({ href }) => !href.startsWith(site.url),
    (route) => {
      strays.push(route.request().url());
      return route.abort();
    },
  );
  await page.exposeFunction("noteStray", (url) => strays.push(url));
  await page.addInitScript(() => addEventListener("securitypolicyviolation", (event) => noteStray(event.blockedURI)));
  await page.goto(site.url + name, { timeout: 280_000 });
  return page;
}
