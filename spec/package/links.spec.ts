import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, inject, it } from "vitest";

const installed = join(inject("places").bare, "node_modules/opennurbs-ts");
const pages = readdirSync(installed, { recursive: true }).filter((name) => name.endsWith(".md"));

/** The paths of a page's relative links and pictures. docs.spec.ts checks their anchors. */
function targetsOf(page) {
  const prose = readFileSync(join(installed, page), "utf8").replace(/^ *```.*?^ *```|`[^`\n]*`/gms, "");
  const links = prose.matchAll(/(?:\]\(|^\[[^\]]+\]: |(?:src|href)=")(?!\w+:)([^#)"\s]+)/gm);
  return Array.from(links, ([, path]) => join(installed, dirname(page), path));
}

it("ships the manual that the README leads to", () => {
  expect(targetsOf("README.md")).toContain(join(installed, "docs/performance.md"));
});

it.each(pages)("every relative link of %s stays in the installed package", (page) => {
  expect(targetsOf(page).filter((path) => !path.startsWith(installed + sep) || !existsSync(path))).toEqual([]);
});
