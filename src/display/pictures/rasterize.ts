import type { ON_Color } from "../../math/color";
import { checkAborted } from "../../progress";
import type { Pixels } from "../images/png-file";
import type { DisplayOptions } from "../scene/display-options";
import { marksOf } from "./marks";
import { Painter } from "./paint-marks";
import { Raster } from "./raster";
import type { Sheet } from "./sheet";

/** The samples that are held at once, at 12 bytes each. A larger picture is painted in bands. */
const MAX_SAMPLES = 2 ** 23;

/** Makes each pixel of a band the mean of its samples. */
function resolve({ colors, width: stride, top, bottom }: Raster, samples: number, pixels: Uint8Array): void {
  const width = stride / samples;
  const [whole, wholePixels] = [new Int32Array(colors.buffer), new Int32Array(pixels.buffer)];
  for (let y = 0, to = (4 * width * top) / samples; y < bottom - top; y += samples) {
    for (let x = 0; x < stride; x += samples, to += 4) {
      // Most pixels are one opaque colour.
      const first = whole[y * stride + x];
      let differences = colors[4 * (y * stride + x) + 3] ^ 255;
      for (let row = y; row < y + samples; row++) {
        for (let at = row * stride + x, end = at + samples; at < end; at++) differences |= whole[at] ^ first;
      }
      wholePixels[to >> 2] = first;
      if (differences === 0) continue;
      let red = 0;
      let green = 0;
      let blue = 0;
      let opacity = 0;
      for (let row = y; row < y + samples; row++) {
        for (let at = 4 * (row * stride + x), end = at + 4 * samples; at < end; at += 4) {
          red += colors[at];
          green += colors[at + 1];
          blue += colors[at + 2];
          opacity += colors[at + 3];
        }
      }
      const factor = 255 / (opacity || 1);
      pixels[to] = Math.min(255, red * factor + 0.5);
      pixels[to + 1] = Math.min(255, green * factor + 0.5);
      pixels[to + 2] = Math.min(255, blue * factor + 0.5);
      pixels[to + 3] = opacity / (samples * samples) + 0.5;
    }
  }
}

/** Paints a sheet whose unit is the pixel, with from 4 to 16 samples for each. */
export function rasterize(sheet: Sheet, background: ON_Color, options: DisplayOptions): Pixels & { isBlank: boolean } {
  const { width, height } = sheet;
  const samples = Math.min(4, Math.max(2, Math.floor(Math.sqrt(MAX_SAMPLES / (width * height)))));
  const rows = samples * Math.min(height, Math.max(1, Math.floor(MAX_SAMPLES / (width * samples ** 2))));
  const raster = new Raster(width * samples, rows);
  const painter = new Painter(raster, samples, sheet.millimeter, options);
  const marks = sheet.panes.map(marksOf);
  const pixels = new Uint8Array(4 * width * height);
  const { r, g, b, a = 255 } = background;
  for (let top = 0; top < height * samples; top += rows) {
    raster.clear(top, Math.min(top + rows, height * samples), [...[r, g, b].map((value) => (value * a) / 255), a]);
    for (const [i, pane] of sheet.panes.entries()) {
      checkAborted(options);
      painter.paint(pane, marks[i]);
    }
    resolve(raster, samples, pixels);
  }
  return { width, height, pixels, isBlank: !raster.isPainted };
}
