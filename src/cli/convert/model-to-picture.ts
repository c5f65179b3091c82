import { OpenNurbsError } from "../../errors";
import type { Arguments } from "../arguments";
import { fontsFor } from "../fonts-for";
import { openModel } from "../model-files";
import { inputName, writeOutput } from "../streams";
import { type Flags, UsageError } from "../syntax";
import { type Conversion, strayFlag } from "./conversion";
import { exportScene, MODE_FLAG, SCENE_FLAGS } from "./model-to-scene";

const PICTURE_FLAGS: Flags = { ...SCENE_FLAGS, layout: { value: "NAME", help: "draw this layout, with its details" } };

function layoutOf(args: Arguments): string | undefined {
  if (args.has("view") && args.has("layout")) throw new UsageError("Give --view or --layout, not both.");
  return args.text("layout");
}

function scaleOf(args: Arguments): number | undefined {
  const text = args.text("scale");
  if (text === undefined) return undefined;
  if (args.has("layout")) throw new UsageError("--scale does not apply to a layout, whose details have their own.");
  const [paper, model = 1, ...rest] = text.split(/[:/]/).map(Number);
  if (rest.length === 0 && paper > 0 && paper / model > 0 && paper / model < Infinity) return paper / model;
  throw new UsageError(`--scale needs a ratio such as 1:50, not "${text}".`);
}

function sizeOf(args: Arguments): { width?: number; height?: number } {
  const text = args.text("size");
  if (text === undefined) return {};
  const [, width, height] = /^([1-9]\d*)(?:x([1-9]\d*))?$/i.exec(text) ?? [];
  if (!width) throw new UsageError(`--size needs pixels, such as 1600x1200 or a width alone, not "${text}".`);
  return { width: Number(width), height: height ? Number(height) : undefined };
}

export const modelToSvg: Conversion = {
  from: ["3dm"],
  to: ["svg"],
  flags: {
    ...PICTURE_FLAGS,
    scale: { value: "RATIO", help: "paper to model in an .svg OUT, such as 1:50 (default: 1:1)" },
    outlines: { help: "write the text of an .svg OUT as the outlines of its letters" },
  },
  examples: ["3dm convert plan.3dm plan.svg --view Top --scale 1:50"],
  async run(input, output, args, terminal) {
    const own = { layout: layoutOf(args), scale: scaleOf(args) };
    const { writeSvg } = await import("../../display/pictures/svg");
    await exportScene(input, args, terminal, async (model, options) => {
      const fonts = await fontsFor(model);
      const text = fonts && args.has("outlines") ? "outlines" : "text";
      await writeOutput(output.path, writeSvg(model, { ...options, ...own, fonts, text }), terminal);
    });
  },
};

export const modelToPng: Conversion = {
  from: ["3dm"],
  to: ["png"],
  flags: {
    ...PICTURE_FLAGS,
    ...MODE_FLAG,
    size: { value: "WxH", help: "the pixels of a .png OUT (default: 1200 on the longer side)" },
    fit: { help: "show everything in a .png OUT, from the view's direction" },
    print: { help: "give a .png OUT the colours and line widths of print" },
    "stored-preview": { help: "write the preview that is stored in IN, and draw nothing" },
  },
  examples: ["3dm convert house.3dm house.png --size 1600x1200 --mode shaded"],
  async run(input, output, args, terminal) {
    if (args.has("stored-preview")) {
      const stray = strayFlag(args, { "stored-preview": true });
      if (stray) throw new UsageError(`--${stray} does not apply with --stored-preview.`);
      const { storedPreviewPng } = await import("../../display/pictures/preview");
      const png = storedPreviewPng(await openModel(input.path, terminal));
      if (!png) throw new OpenNurbsError("not-found", `${inputName(input.path)} has no stored preview.`);
      return writeOutput(output.path, png, terminal);
    }
    const own = { layout: layoutOf(args), ...sizeOf(args), fit: args.has("fit"), print: args.has("print") };
    const { writePng } = await import("../../display/pictures/png");
    await exportScene(input, args, terminal, async (model, options) =>
      writeOutput(output.path, writePng(model, { ...options, ...own, fonts: await fontsFor(model) }), terminal),
    );
  },
};
