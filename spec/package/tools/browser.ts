import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { onTestFinished } from "vitest";
import { launchBrowser } from "../../support/browser";

/** Opens a page, and returns its encoding and what its program leaves in `outcome`. */
export async function outcomeAt(url) {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(280_000);
  const failure = new Promise((_, reject) => page.on("pageerror", reject));
  await Promise.race([failure, page.goto(url).then(() => page.waitForFunction(() => "outcome" in globalThis))]);
  return page.evaluate(async () => ({ encoding: document.characterSet, outcome: await globalThis.outcome }));
}

/** Serves the files of a folder with no charset, and at its root a page of this one tag. */
export async function serve(folder, tag) {
  const server = createServer(({ url }, response) => {
    const file = join(folder, basename(url));
    if (url === "/") response.setHeader("Content-Type", "text/html").end(`<!doctype html>${tag}`);
    else if (extname(file) === ".js" && existsSync(file))
      response.setHeader("Content-Type", "text/javascript").end(readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}
