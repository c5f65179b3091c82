import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { componentAttributesLayout, ON_ModelComponent } from "../../archive/model-component";
import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { ON_Font } from "./font";
import { fontLayout, hasOldFonts, loseFontFields, oldFontLayout } from "./font-layout";

/** An entry of the font table of Rhino 3 to 5. Later releases keep the font in the dimension style. */
export class ON_TextStyle extends ON_ModelComponent {
  /** The name of the class. */
  override readonly type = "ON_TextStyle";
  /** The font. */
  font: ON_Font = new ON_Font();

  /** Makes a text style from any of its fields. */
  constructor(fields?: Fields<ON_TextStyle>) {
    super();
    assignFields(this, fields, ON_TextStyle);
  }
}

function textStyleLayout(archive: Archive, style: ON_TextStyle): void {
  if (hasOldFonts(archive)) {
    loseFontFields(archive, style.font);
    oldFontLayout(archive, style);
    return;
  }
  archive.versionedChunk({ major: 1, minor: 1, owner: style }, (minor) => {
    componentAttributesLayout(archive, style);
    const description = archive.bool(true) ? archive.string(style.font.postScriptName || style.font.familyName) : "";
    if (archive.bool(true)) style.font = fontLayout(archive, style.font);
    else if (description) style.font = new ON_Font({ familyName: description });
    if (minor < 1) return;
    fieldRun(archive, style, "uuid", "id");
    fieldRun(archive, style, "string", "name");
  });
}

export const textStyleClasses: ClassSet<ON_TextStyle> = /* @__PURE__ */ new ClassSet("a text style", () => [
  defineClass(ON_TextStyle, ["4f0f51fb-35d0-4865-9998-6d2c6a99721d"], textStyleLayout),
]);
