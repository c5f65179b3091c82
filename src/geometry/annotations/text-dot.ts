import type { Archive } from "../../archive/archive";
import { type ClassCodec, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { type ON_3dPoint, ORIGIN } from "../../math/vector";
import { trimPadding } from "../../text/names";

/** A label at a point that keeps its size on the screen. */
export class ON_TextDot extends ON_Object {
  /** The name of the class. */
  override readonly type = "ON_TextDot";
  /** Its centre. */
  location: ON_3dPoint = ORIGIN;
  /** The text that it shows. */
  text = "";
  /** The text that it shows under the pointer. From Rhino 6 on. */
  secondaryText = "";
  /** The name of its font. */
  fontName = "Arial";
  /** The height of its text on the screen, a whole number of points. */
  heightInPoints = 14;
  /** Whether it is drawn in front of everything else. */
  alwaysOnTop = false;
  /** Whether its background is left out. */
  transparent = false;
  /** Whether its text is bold. */
  bold = false;
  /** Whether its text is italic. */
  italic = false;

  /** Makes a dot from any of its fields. */
  constructor(fields?: Fields<ON_TextDot>) {
    super();
    assignFields(this, fields, ON_TextDot);
  }

  /** @internal */
  override traits(): GeometryTraits<ON_TextDot> {
    return { family: "other", typeCode: 0x2000, references: {}, bookkeeping: {} };
  }
}

const DISPLAY_BITS = ["alwaysOnTop", "transparent", "bold", "italic"] as const;

const displayBitsOf = (dot: ON_TextDot): number =>
  DISPLAY_BITS.reduce((bits, key, bit) => bits | (dot[key] ? 1 << bit : 0), 0);

/** Rhino shows a dot's text without the ASCII white space around it, and completes a lone carriage return. */
export function trimDotText(text: string): string {
  return trimPadding(text, /[^\0!-\uffff]/).replace(/\r(?!\n)/g, "\r\n");
}

function textLayout(archive: Archive, text: string): string {
  const stored = archive.string(text);
  return archive.reading ? trimDotText(stored) : text;
}

export const textDotCodecs: readonly ClassCodec<ON_TextDot>[] = [
  /* @__PURE__ */ defineClass(
    ON_TextDot,
    ["74198302-cdf4-4f95-9609-6d684f22ab37"],
    (archive, dot) => {
      const minor = archive.packedVersion(1, archive.reading || archive.archiveVersion >= 60 ? 1 : 0);
      fieldRun(archive, dot, "point", "location");
      fieldRun(archive, dot, "int32", "heightInPoints");
      dot.text = textLayout(archive, dot.text);
      fieldRun(archive, dot, "string", "fontName");
      const bits = archive.int32(displayBitsOf(dot));
      for (const [bit, key] of DISPLAY_BITS.entries()) dot[key] = (bits & (1 << bit)) !== 0;
      if (minor >= 1) fieldRun(archive, dot, "string", "secondaryText");
      else if (!archive.reading && dot.secondaryText) archive.lose("drafting", "the text dot's secondary text");
    },
    { writes: (_, writer) => writer.archiveVersion > 2 },
  ),
  // The dot of Rhino 2.
  /* @__PURE__ */ defineClass(ON_TextDot, ["8bd94e19-59e1-11d4-8018-0010830122f0"], (archive, dot) => {
    archive.packedVersion(1, 0);
    fieldRun(archive, dot, "point", "location");
    dot.text = textLayout(archive, dot.text);
    if (archive.reading) {
      dot.text = trimPadding(dot.text);
      return;
    }
    if (dot.secondaryText) archive.lose("drafting", "the text dot's secondary text");
    if (displayBitsOf(dot) !== 0 || dot.heightInPoints !== 14 || !["", "Arial"].includes(dot.fontName)) {
      archive.lose("drafting", "the text dot's font and display settings");
    }
  }),
];
