/**
 * The fonts that text is drawn with. The default font and the library that reads fonts load when they are asked for.
 * @module
 */
import { asBytes } from "../../bytes/byte-source";
import { checkOptions, checkRecord } from "../../checks/options";
import { refuse } from "../../checks/values";
import { isA } from "../../realms";
import type { Fonts } from "../../scene/fonts";
import type { LoadedFonts } from "./typeface";

/** Options of {@link loadFonts}. */
export interface LoadFontsOptions {
  /**
   * Your own fonts, by the names that texts ask for, in any letter case. Each is the bytes of a TTF, OTF or WOFF file,
   * or an array with a file for each of its styles. They also supply the characters that other fonts lack.
   */
  families?: Readonly<Record<string, Uint8Array | ArrayBuffer | readonly (Uint8Array | ArrayBuffer)[]>>;
}

/**
 * Loads the default font, Arimo, and reads any of your own. Pass the result as the `fonts` option of whatever draws or
 * measures text. It can serve any number of models.
 */
export async function loadFonts(options: LoadFontsOptions = {}): Promise<Fonts> {
  checkOptions(options, { families: (value, what) => checkRecord(value, what, ["Verdana"]) });
  // Fonts that were put straight into the options would otherwise be passed over without a word.
  if (
    Object.values(options)
      .flat()
      .some((value) => ArrayBuffer.isView(value) || isA(value, ArrayBuffer))
  )
    refuse(options, "options", "{ families: { name: bytes } }");
  const families = new Map<string, Uint8Array[]>();
  for (const [name, given] of Object.entries(options.families ?? {})) {
    const files: readonly (Uint8Array | ArrayBuffer)[] = Array.isArray(given) ? given : [given];
    const what = `options.families[${JSON.stringify(name)}]`;
    if (!name || files.length === 0) refuse(given, what, "at least one font file, under a name");
    families.set(
      name,
      files.map((file) => asBytes(file, what)),
    );
  }
  const [{ typefaces }, { addAnnotationsToBox }] = await Promise.all([import("./font-set"), import("../box")]);
  const fonts: LoadedFonts = {
    names: [...families.keys(), "Arimo"],
    typeface: typefaces(families),
    addToBox: (box, subjects, setting) => addAnnotationsToBox(fonts, box, subjects, setting),
  };
  return fonts;
}
