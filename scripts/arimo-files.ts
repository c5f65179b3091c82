// What the import "#arimo" gives: the default font, from its package. The build puts these strings in the import's place.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const SCRIPTS = ["latin", "greek", "cyrillic", "latin-ext", "vietnamese", "cyrillic-ext", "greek-ext"];
const STYLES = ["400-normal", "700-normal", "400-italic", "700-italic"];

const { resolve } = createRequire(import.meta.url);

/** For regular, bold, italic and bold italic, the WOFF file of each script in Base64. */
export const ARIMO_FILES: readonly (readonly string[])[] = STYLES.map((style) =>
  SCRIPTS.map((script) => readFileSync(resolve(`@fontsource/arimo/files/arimo-${script}-${style}.woff`), "base64")),
);
