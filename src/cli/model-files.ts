import { LOSS_KINDS, lossLines } from "../archive/losses";
import { type Loss, OpenNurbsError } from "../errors";
import { type ReadOptions, read3dm } from "../model/file/read";
import type { WriteOptions } from "../model/file/target";
import { type ByteSink, write3dmTo } from "../model/file/write";
import type { ONX_Model } from "../model/model";
import type { Arguments } from "./arguments";
import { fontsFor } from "./fonts-for";
import { allowedLosses, RHINO_CHOICES } from "./losses";
import { inFile, openInput, writeOutput } from "./streams";
import type { Flags } from "./syntax";
import type { Terminal } from "./terminal";
import { withGroupedWarnings } from "./warning-groups";

/** The flags of every command that writes a 3dm file. */
export const SAVE_FLAGS: Flags = {
  rhino: { value: "N", help: "write for Rhino 4, 5, 6, 7 or 8 (default: the version that was read)" },
  "allow-loss": {
    optionalValue: "KINDS",
    help: `write even if something is lost, and list it; or allow only some of ${LOSS_KINDS.join(", ")}`,
  },
  preview: { help: "draw a fresh preview image, and store it in the .3dm OUT" },
};

type SaveOptions = WriteOptions & { readonly drawsPreview?: boolean };

/** Opens a model without loading a big one. A fault in it is reported with the file's name. */
export async function openModel(path: string, terminal: Terminal, options: ReadOptions = {}): Promise<ONX_Model> {
  try {
    return read3dm(await openInput(path, terminal), { ...terminal.progress("Opening"), ...options, borrow: true });
  } catch (error) {
    if (!(error instanceof OpenNurbsError) || error.offset === undefined) throw error;
    throw inFile(path, error);
  }
}

/** Reads {@link SAVE_FLAGS}. Call it before any long work, so that bad usage is reported at once. */
export function saveOptions(args: Arguments, terminal: Terminal): SaveOptions {
  const rhino = args.choice("rhino", RHINO_CHOICES);
  return {
    version: rhino === undefined ? undefined : Number(rhino),
    drawsPreview: args.has("preview"),
    allowLoss: allowedLosses(args),
    onWarning: (warning) => terminal.warn(warning),
  };
}

/** Saves a model, says what was lost, and returns the number of bytes. */
export async function saveModel(
  path: string,
  model: ONX_Model,
  { drawsPreview, ...options }: SaveOptions,
  terminal: Terminal,
): Promise<number> {
  if (drawsPreview) {
    const [{ storePreview }, fonts] = await Promise.all([import("../display/pictures/preview"), fontsFor(model)]);
    await withGroupedWarnings(terminal, (onWarning) =>
      storePreview(model, { fonts, onWarning, ...terminal.progress("Drawing") }),
    );
  }
  const losses: Loss[] = [];
  const onLoss = (loss: Loss): unknown => losses.push(loss);
  const all = { ...options, onLoss, ...terminal.progress("Saving") };
  let byteLength = 0;
  const write = async (sink: ByteSink): Promise<void> => {
    byteLength = await write3dmTo(model, sink, all);
  };
  await writeOutput(path, write, terminal);
  for (const line of lossLines(losses)) terminal.say(`lost: ${line}`);
  return byteLength;
}

/** Opens `input`, lets `edit` change the model, and saves it to `output` by rename. By default, IN and OUT. */
export async function editModel(
  args: Arguments,
  terminal: Terminal,
  edit: (model: ONX_Model) => unknown,
  [input, output]: readonly string[] = args.operands,
): Promise<undefined> {
  const options = saveOptions(args, terminal);
  const model = await openModel(input, terminal);
  await edit(model);
  await saveModel(output, model, options, terminal);
}
