import type { ON_BinaryArchiveWriter } from "../../../archive/writer";
import type { ON_Annotation } from "../annotation";
import { ON_DimStyle } from "../dim-style";
import type { SettingName } from "../dim-style-fields";
import { draftingOf } from "../drafting-context";
import { fromOldDimStyle, toOldDimStyle } from "./convert-dim-style";

type Name = SettingName | "useKerning" | "lineSpaceScale";

/** The settings that show in a kind of annotation and that old files may fail to hold. */
function settingsAtRisk(style: ON_DimStyle, type: ON_Annotation["type"] | "any"): Name[] {
  const names: Name[] = ["textUnderlined", "maskFrame", "useKerning", "lineSpaceScale"];
  const add = (types: RegExp, ...more: Name[]): void => {
    if (type === "any" || types.test(type)) names.push(...more);
  };
  const lengths = /Linear|Radial|Ordinate/;
  add(/Text/, "textOrientation");
  add(/Leader/, "leaderCurveType", "leaderTextOrientation");
  add(/Leader|Radial/, "leaderArrowType");
  add(/Dim/, "decimalSeparator", "toleranceFormat");
  add(/Linear|Angular/, "arrowType1", "arrowType2", "suppressArrow1", "suppressArrow2", "dimTextLocation");
  add(/Linear|Angular/, "useFixedExtensionLength");
  if (!style.textFit.startsWith("hint")) add(/Linear|Angular/, "textFit");
  add(/Angular/, "angleFormat", "angleRoundOff", "angleZeroSuppression", "arrowFit");
  add(/Radial/, "radialTextLocation", "radialTextOrientation", "centermarkStyle");
  add(/Ordinate/, "signedOrdinate");
  add(lengths, "lengthRoundOff", "zeroSuppression");
  if (style.showAlternate) add(lengths, "alternateBelow", "alternateRoundOff", "alternateZeroSuppression");
  if (style.leaderTextAngleStyle === "rotated") add(/Leader/, "leaderTextAngle");
  add(/./, "drawMask");
  return names;
}

/** Reports the settings that would look different in Rhino 5 or earlier. */
export function loseSettings(
  writer: ON_BinaryArchiveWriter,
  style: ON_DimStyle,
  type: ON_Annotation["type"] | "any",
): void {
  const { unit } = draftingOf(writer);
  const kept = fromOldDimStyle(toOldDimStyle(style, unit), unit);
  if (writer.archiveVersion < 5) Object.assign(kept, { toleranceFormat: "none", drawMask: false });
  const blank = new ON_DimStyle({ arrowType2: kept.arrowType2 });
  const lost: string[] = settingsAtRisk(style, type).filter(
    (name) => style[name] !== kept[name] && style[name] !== blank[name],
  );
  if (style.font.underlined || style.font.strikethrough) lost.push("font lines");
  if (lost.length > 0) writer.lose(`the style ${lost.length > 1 ? "settings" : "setting"} ${lost.join(", ")}`);
}
