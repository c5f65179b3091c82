// Sets Rhino's stored preview beside our picture of the same view, for every file under some folders that has one.
// Usage: npx tsx scripts/contact-sheet.ts OUT_FOLDER FILE_OR_FOLDER...
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeImage } from "../src/display/images/decode-image";
import { type Pixels, pngFile } from "../src/display/images/png-file";
import { OpenNurbsError, read3dm, storedPreviewPng, writePng } from "../src/index";
import { loadFonts } from "../src/typesetting/fonts/index";

const [CELL_WIDTH, CELL_HEIGHT, GAP] = [240, 160, 8];
const [COLUMNS, ROWS] = [4, 8];

/** Copies an image into a cell, each pixel the mean of those that it covers. */
function paste(sheet: Pixels, image: Pixels, left: number, top: number): void {
  const step = Math.max(image.width / CELL_WIDTH, image.height / CELL_HEIGHT);
  const span = (at: number): number[] => Array.from({ length: Math.ceil(step) }, (_, i) => Math.floor(at * step) + i);
  for (let y = 0; y + 1 < image.height / step; y++) {
    for (let x = 0; x + 1 < image.width / step; x++) {
      const sources = span(y).flatMap((row) => span(x).map((column) => 4 * (row * image.width + column)));
      const mean = (channel: number): number =>
        sources.reduce((sum, at) => sum + image.pixels[at + channel], 0) / sources.length;
      sheet.pixels.set([0, 1, 2].map(mean), 4 * ((top + y) * sheet.width + left + x));
    }
  }
}

async function main([folder, ...inputs]: string[]): Promise<void> {
  if (inputs.length === 0) throw new Error("Usage: contact-sheet.ts OUT_FOLDER FILE_OR_FOLDER...");
  const inside = (path: string): string[] =>
    readdirSync(path, { recursive: true, encoding: "utf8" }).map((name) => join(path, name));
  const paths = inputs
    .flatMap((path) => (statSync(path).isDirectory() ? inside(path) : path))
    .filter((path) => /\.3dm$/i.test(path));
  const fonts = await loadFonts();
  const [width, height] = [COLUMNS * (2 * CELL_WIDTH + GAP), ROWS * (CELL_HEIGHT + GAP)];
  const sheets: Pixels[] = [];
  let count = 0;
  for (const path of paths.sort()) {
    try {
      const model = read3dm(readFileSync(path));
      const stored = storedPreviewPng(model);
      const theirs = stored && decodeImage(stored);
      if (!theirs) continue;
      const ours = decodeImage(writePng(model, { fonts, width: theirs.width, height: theirs.height })) as Pixels;
      const [page, row, column] = [
        Math.floor(count / COLUMNS / ROWS),
        Math.floor(count / COLUMNS) % ROWS,
        count++ % COLUMNS,
      ];
      sheets[page] ??= { width, height, pixels: new Uint8Array(4 * width * height).fill(255) };
      for (const [side, image] of [theirs, ours].entries()) {
        paste(sheets[page], image, column * (2 * CELL_WIDTH + GAP) + side * CELL_WIDTH, row * (CELL_HEIGHT + GAP));
      }
      console.log(`sheet ${page + 1}, row ${row + 1}, pair ${column + 1}: ${path}`);
    } catch (error) {
      if (!(error instanceof OpenNurbsError)) throw error;
      console.error(`${path}: ${error.message}`);
    }
  }
  mkdirSync(folder, { recursive: true });
  for (const [i, sheet] of sheets.entries()) writeFileSync(join(folder, `sheet-${i + 1}.png`), pngFile(sheet));
}

void main(process.argv.slice(2));
