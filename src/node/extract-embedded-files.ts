import { mkdir, readdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { checkOptions } from "../checks/options";
import { checkBoolean, checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { fileNameOf, looseForm, numberedName } from "../files/paths";
import type { ONX_Model } from "../model/model";
import { type EmbeddedFile, listEmbeddedFiles } from "../model/plug-in-data/embedded-files";
import { ioError } from "./io-error";
import { withTemporaryPath } from "./temporary-files";

/** An embedded file and where it was written. */
export interface ExtractedFile {
  /** The file in the model. */
  file: EmbeddedFile;
  /** The path that it was written to. */
  path: string;
}

/** Options of {@link extractEmbeddedFiles}. */
export interface ExtractOptions {
  /** Replace what the folder already holds under a name. By default nothing is written if a name is taken. */
  overwrite?: boolean;
}

/** In UTF-16 units of up to three bytes each, which leaves room for a number within a file system's 255 bytes. */
const LONGEST_STEM = 64;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** A name that is one ordinary, visible file on every platform. */
function safeName(file: EmbeddedFile, model: ONX_Model): string {
  const plain = fileNameOf(file.path)
    .replace(/[\p{C}<>:"|?*]/gu, "_")
    .slice(-1000)
    .replace(/^[. -]+|[. ]+$/g, "");
  const [, stem, extension = ""] = /^(.*?)(\.[^.]{1,10})?$/s.exec(plain) ?? [];
  const short = stem.slice(0, LONGEST_STEM).replace(/\p{Cs}/u, "") || "unnamed";
  const isBmp = model.bitmaps.byId(file.id)?.type === "ON_WindowsBitmap" && extension.toLowerCase() !== ".bmp";
  return `${WINDOWS_DEVICE.test(plain) ? "_" : ""}${short}${extension}${isBmp ? ".bmp" : ""}`;
}

/** Renaming replaces a link at the path, where opening the path would write through it. */
async function replaceEntry(folder: string, path: string, bytes: Uint8Array): Promise<void> {
  try {
    await withTemporaryPath(folder, async (temporary) => {
      await writeFile(temporary, bytes, { flag: "wx" });
      await rename(temporary, path);
    });
  } catch (error) {
    throw ioError(error, "write", path);
  }
}

/**
 * Writes a model's embedded files into a folder, which is made if need be. Each gets the last name of its stored path,
 * made safe and numbered if it repeats. Nothing is written outside the folder, whatever the names or the links in it.
 */
export async function extractEmbeddedFiles(
  model: ONX_Model,
  folder: string,
  options: ExtractOptions = {},
): Promise<ExtractedFile[]> {
  checkString(folder, "folder");
  checkOptions(options, { overwrite: checkBoolean });
  const { overwrite = false } = options;
  const lastNumbers = new Map<string, number>();
  const planned = listEmbeddedFiles(model).map((file) => {
    const wanted = safeName(file, model);
    let number = lastNumbers.get(looseForm(wanted)) ?? 1;
    while (lastNumbers.has(looseForm(numberedName(wanted, number)))) number++;
    const name = numberedName(wanted, number);
    lastNumbers.set(looseForm(name), 1).set(looseForm(wanted), number);
    return { file, name, path: join(folder, name) };
  });
  let present: Set<string>;
  try {
    await mkdir(folder, { recursive: true });
    present = new Set((await readdir(folder)).map(looseForm));
  } catch (error) {
    throw ioError(error, "use the folder", folder);
  }
  const clash = overwrite ? undefined : planned.find(({ name }) => present.has(looseForm(name)));
  if (clash) throw new OpenNurbsError("conflict", `${clash.path} exists. Choose another folder, or ask to overwrite.`);
  for (const { file, path } of planned) await replaceEntry(folder, path, file.toBytes());
  return planned.map(({ file, path }) => ({ file, path }));
}
