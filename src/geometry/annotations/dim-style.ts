import { ON_ModelComponent } from "../../archive/model-component";
import type { Fields, Traits } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields, unchecked } from "../../checks/fields";
import { type ON_Color, rgba } from "../../math/color";
import type { LengthUnit } from "../../math/units";
import type {
  AngleFormat,
  ArrowFit,
  ArrowType,
  CentermarkStyle,
  FractionFormat,
  HorizontalAlignment,
  LeaderCurveType,
  LengthDisplay,
  MaskFill,
  MaskFrame,
  TextAngleStyle,
  TextFit,
  TextLocation,
  TextOrientation,
  ToleranceFormat,
  VerticalAlignment,
  ZeroSuppression,
} from "./dim-style-names";
import { ON_Font } from "./font";
import type { OldDimStyle } from "./old/old-dim-style";
import type { StoredScale } from "./scale-layout";

/** The settings of a dimension style that one annotation can override. */
export type DimStyleOverrides = Omit<
  Fields<ON_DimStyle>,
  | keyof ON_ModelComponent
  | "parentId"
  | "useKerning"
  | "lineSpaceScale"
  | "unused"
  | "overrideFlags"
  | "storedScale"
  | "storedHeights"
  | "oldForm"
>;

/** The references of a style, and of the overrides of one. */
export const ARROW_BLOCKS = {
  arrowBlockId1: "instanceDefinitions",
  arrowBlockId2: "instanceDefinitions",
  leaderArrowBlockId: "instanceDefinitions",
} as const;

/** How texts, leaders and dimensions look. Rhino calls it an annotation style. Lengths are in model units. */
export class ON_DimStyle extends ON_ModelComponent {
  /** The name of the class. */
  override readonly type = "ON_DimStyle";
  /**
   * Nil for a style that users see. Files of Rhino 5 keep each annotation's overrides in a hidden style of their own,
   * which names the style that it overrides here.
   */
  parentId: ON_UUID = NIL_UUID;
  /** The font of all text, unless rich text names another. */
  font: ON_Font = new ON_Font();
  /** The height of a capital letter. */
  textHeight = 1;
  /** The factor by which all sizes grow in model space. */
  dimScale = 1;
  /** The unit that the style was designed for. */
  unit: LengthUnit = "none";
  /** The gap between a dimension's text and its line. */
  textGap = 0.25;
  /** The turn of text in its plane, in radians. */
  textRotation = 0;
  /** Whether text is underlined. */
  textUnderlined = false;
  /** Whether text that is seen from behind is flipped so that it reads forward. */
  drawForward = true;
  /** Which side of a text object lies at its origin. */
  textHorizontalAlignment: HorizontalAlignment = "left";
  /** Which height of a text object lies at its origin. */
  textVerticalAlignment: VerticalAlignment = "top";
  /** Whether a text object faces the view. */
  textOrientation: TextOrientation = "in-plane";
  /** Whether pairs of letters are kerned. From Rhino 9 on. */
  useKerning = false;
  /** The factor on the distance between lines of text. From Rhino 9 on. */
  lineSpaceScale = 1;
  /** Whether a mask hides what lies behind text. */
  drawMask = false;
  /** What the mask is filled with, if `drawMask` is set. */
  maskFill: MaskFill = "background";
  /** The mask's colour, if it is drawn and its fill is `"color"`. */
  maskColor: ON_Color = rgba(255, 255, 255);
  /** How far the mask reaches past the text, if it is drawn. */
  maskBorder = 0;
  /** The frame around text. */
  maskFrame: MaskFrame = "none";
  /** Where the text of a linear, angular or ordinate dimension stands. */
  dimTextLocation: TextLocation = "above";
  /** Which way that text runs. */
  dimTextAngleStyle: TextAngleStyle = "aligned";
  /** Whether that text faces the view. */
  dimTextOrientation: TextOrientation = "in-plane";
  /** Where the text of a radial dimension stands. */
  radialTextLocation: TextLocation = "in-line";
  /** Which way that text runs. */
  radialTextAngleStyle: TextAngleStyle = "horizontal";
  /** Whether that text faces the view. */
  radialTextOrientation: TextOrientation = "in-plane";
  /** Where text goes that does not fit between the extension lines. */
  textFit: TextFit = "auto";
  /** On which side of the extension lines the arrows stand. */
  arrowFit: ArrowFit = "auto";
  /** The length of a dimension's arrowheads. */
  arrowSize = 1;
  /** The first arrowhead. */
  arrowType1: ArrowType = "solid-triangle";
  /** The second arrowhead. */
  arrowType2: ArrowType = "solid-triangle";
  /** The block that the first arrowhead draws, if its type is `"block"`. */
  arrowBlockId1: ON_UUID = NIL_UUID;
  /** The block that the second arrowhead draws, if its type is `"block"`. */
  arrowBlockId2: ON_UUID = NIL_UUID;
  /** Whether the first arrowhead is left out. */
  suppressArrow1 = false;
  /** Whether the second arrowhead is left out. */
  suppressArrow2 = false;
  /** How far the dimension line runs past the extension lines. */
  dimLineExtension = 0;
  /** Whether the dimension line is drawn when the arrows stand outside. */
  forceDimLine = true;
  /** The distance between the lines of dimensions from one baseline. */
  baselineSpacing = 3;
  /** How far extension lines run past the dimension line. */
  extensionLineExtension = 0.5;
  /** The gap between extension lines and the measured points. */
  extensionLineOffset = 0.5;
  /** Whether extension lines have a fixed length. */
  useFixedExtensionLength = false;
  /** That fixed length, if they have one. */
  fixedExtensionLength = 1;
  /** Whether the first extension line is left out. */
  suppressExtension1 = false;
  /** Whether the second extension line is left out. */
  suppressExtension2 = false;
  /** The length of each arm of a centre mark. */
  centermarkSize = 0.5;
  /** What a centre mark draws. */
  centermarkStyle: CentermarkStyle = "mark";
  /** Whether ordinate dimensions show a minus sign. */
  signedOrdinate = true;
  /** The unit and form of lengths. */
  lengthDisplay: LengthDisplay = "model-units";
  /** The factor on a length before it is shown. */
  lengthFactor = 1;
  /** The decimal places of a length; for fractions, the power of two of the denominator. */
  lengthResolution = 2;
  /** The step that lengths are rounded to, or 0. */
  lengthRoundOff = 0;
  /** Which zeros of a length are left out. */
  zeroSuppression: ZeroSuppression = "none";
  /** Text before a length. */
  prefix = "";
  /** Text after a length. */
  suffix = "";
  /** The character before the decimals. */
  decimalSeparator = ".";
  /** How fractions are stacked. */
  fractionFormat: FractionFormat = "horizontal";
  /** The height of a stacked fraction's digits, as a factor on the text height. Tolerances share it. */
  fractionHeightScale = 0.7;
  /** How angles are shown. */
  angleFormat: AngleFormat = "degrees";
  /** The decimal places of an angle. */
  angleResolution = 2;
  /** The step that angles are rounded to, or 0. */
  angleRoundOff = 0;
  /** Which zeros of an angle are left out. */
  angleZeroSuppression: ZeroSuppression = "none";
  /** Whether lengths are shown a second time, in an alternate unit. */
  showAlternate = false;
  /** Whether the alternate length stands below the line. */
  alternateBelow = false;
  /** The unit and form of the alternate length. */
  alternateLengthDisplay: LengthDisplay = "model-units";
  /** The factor on the alternate length. */
  alternateLengthFactor = 1;
  /** The decimal places of the alternate length. */
  alternateLengthResolution = 2;
  /** The step that the alternate length is rounded to, or 0. */
  alternateRoundOff = 0;
  /** Which zeros of the alternate length are left out. */
  alternateZeroSuppression: ZeroSuppression = "none";
  /** Text before the alternate length. */
  alternatePrefix = "";
  /** Text after the alternate length. */
  alternateSuffix = "";
  /** How tolerances are shown. */
  toleranceFormat: ToleranceFormat = "none";
  /** The upper tolerance. */
  toleranceUpperValue = 0;
  /** The lower tolerance. */
  toleranceLowerValue = 0;
  /** The decimal places of a tolerance. */
  toleranceResolution = 4;
  /** The decimal places of the alternate length's tolerance. */
  alternateToleranceResolution = 4;
  /** The height of a tolerance's digits. From Rhino 6 on it is `fractionHeightScale`, and in a model each follows the other. */
  toleranceHeightScale = 0.7;
  /** The length of the arrowhead of a leader or a radial dimension. */
  leaderArrowSize = 1;
  /** That arrowhead. */
  leaderArrowType: ArrowType = "solid-triangle";
  /** The block that it draws, if its type is `"block"`. */
  leaderArrowBlockId: ON_UUID = NIL_UUID;
  /** The curve through a leader's points. */
  leaderCurveType: LeaderCurveType = "polyline";
  /** Whether a short line joins a leader's last point to its text. */
  leaderHasLanding = true;
  /** The length of that line, if there is one. */
  leaderLandingLength = 1;
  /** Which way a leader's text runs. */
  leaderTextAngleStyle: TextAngleStyle = "horizontal";
  /** The angle of a leader's text in radians, if its angle style is `"rotated"`. */
  leaderTextAngle = 0;
  /** How the lines of a leader's text are aligned. */
  leaderTextHorizontalAlignment: HorizontalAlignment = "left";
  /** Which height of a leader's text meets the leader. */
  leaderTextVerticalAlignment: VerticalAlignment = "middle";
  /** Whether a leader's text faces the view. */
  leaderTextOrientation: TextOrientation = "in-plane";
  /**
   * Stored fields that Rhino neither shows nor uses, such as a colour for each part, in file order.
   * @internal
   */
  unused: unknown[] = [];
  /**
   * For a style with a parent, one byte for each field number, which is 1 if the field overrides the parent's.
   * @internal
   */
  overrideFlags?: Uint8Array;
  /**
   * The scale as the user typed it. It stands for `dimScale` for as long as the two agree.
   * @internal
   */
  storedScale?: StoredScale;
  /**
   * The height that tolerances and fractions last shared, what the file's unused field for the first holds, and
   * whether it was set through that one, which is all that Rhino 5 has.
   * @internal
   */
  storedHeights?: { readonly shown: number; readonly tolerance: number; readonly isTolerance?: boolean };
  /**
   * The record that it was read from, in a file of Rhino 5 or earlier.
   * @internal
   */
  oldForm?: OldDimStyle;

  /** Makes a style from any of its fields. */
  constructor(fields?: Fields<ON_DimStyle>) {
    super();
    assignFields(this, fields, ON_DimStyle, {
      overrideFlags: unchecked,
      storedScale: unchecked,
      storedHeights: unchecked,
      oldForm: unchecked,
    });
  }

  /** @internal */
  override traits(): Traits<ON_DimStyle> {
    return {
      references: { parentId: "dimStyles", ...ARROW_BLOCKS },
      bookkeeping: {
        id: true,
        index: true,
        unused: true,
        overrideFlags: true,
        storedScale: true,
        storedHeights: true,
        oldForm: true,
      },
      mayHoldNaN: { unused: true, storedScale: true, oldForm: true },
    };
  }
}
