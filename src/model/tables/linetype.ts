import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun, loseFields } from "../../archive/fields";
import { point2dArrayLayout } from "../../archive/id-list";
import { componentAttributesLayout, ON_ModelComponent } from "../../archive/model-component";
import { type Fields, loseAttachments } from "../../archive/object";
import { taggedFields, taggedTable } from "../../archive/tagged-fields";
import { Typecode } from "../../archive/typecodes";
import { assignFields } from "../../checks/fields";
import { counted, Enumeration, type UnknownValue } from "../../math/enumeration";
import { LENGTH_UNITS, type LengthUnit } from "../../math/units";
import type { ON_2dPoint } from "../../math/vector";

/** One dash or gap of a linetype's pattern. */
export interface ON_LinetypeSegment {
  /** Its length in millimetres on paper. A line of length 0 is a dot. */
  length: number;
  /** Whether it is drawn or left blank. */
  kind: "line" | "space" | "unset" | UnknownValue;
}

/** A pattern of dashes, with the width and shape of the stroke. */
export class ON_Linetype extends ON_ModelComponent {
  override readonly type = "ON_Linetype";
  /** The dashes and gaps that repeat along a curve. None means a continuous line. */
  segments: ON_LinetypeSegment[] = [];
  /** The shape of a stroke's ends. */
  capStyle: "round" | "flat" | "square" | UnknownValue = "round";
  /** The shape of a stroke's corners. */
  joinStyle: "round" | "miter" | "bevel" | UnknownValue = "round";
  /** The width of the stroke, in `widthUnit`. */
  width = 1;
  /** The unit of the width: `"none"` means pixels, and `"unset"` the model's unit. */
  widthUnit: LengthUnit = "none";
  /** Widths along the curve, each as a position from 0 to 1 and the width there. */
  taperPoints: ON_2dPoint[] = [];
  /** Whether the pattern keeps its size in the model when it is printed or shown on a layout. */
  alwaysModelDistances = false;

  /** Makes a linetype from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_Linetype>) {
    super();
    assignFields(this, fields, ON_Linetype);
  }
}

const SEGMENT_TYPES = /* @__PURE__ */ new Enumeration<ON_LinetypeSegment["kind"]>({ line: 0, space: 1, unset: -1 });

const STROKE_FIELDS = /* @__PURE__ */ taggedTable(ON_Linetype, [
  [1, /* @__PURE__ */ counted<ON_Linetype["capStyle"]>("round", "flat", "square"), "capStyle"],
  [2, /* @__PURE__ */ counted<ON_Linetype["joinStyle"]>("round", "miter", "bevel"), "joinStyle"],
  [3, "double", "width"],
  [4, LENGTH_UNITS, "widthUnit"],
  [5, point2dArrayLayout, "taperPoints"],
  [6, "bool", "alwaysModelDistances"],
]);

function linetypeLayout(archive: Archive, linetype: ON_Linetype): void {
  const body = (): void => {
    const isOld = archive.reading ? archive.peekUint8() === 1 : archive.archiveVersion < 60;
    const minor = isOld ? archive.version(1, 1) : archive.version(2, 3);
    if (isOld) {
      fieldRun(archive, linetype, "int32", "index");
      fieldRun(archive, linetype, "string", "name");
    } else componentAttributesLayout(archive, linetype);
    linetype.segments = archive.array<ON_LinetypeSegment>(
      linetype.segments,
      () => ({ length: 0, kind: "line" }),
      ({ length, kind }) => ({ length: archive.double(length), kind: archive.enumeration(SEGMENT_TYPES, kind) }),
    );
    if (minor < 1) return;
    if (isOld) {
      fieldRun(archive, linetype, "uuid", "id");
      const stroke = ["capStyle", "joinStyle", "width", "widthUnit", "taperPoints", "alwaysModelDistances"] as const;
      loseFields(archive, "drafting", linetype, new ON_Linetype(), stroke, "the linetype's");
    } else taggedFields(archive, linetype, STROKE_FIELDS);
  };
  archive.chunk(Typecode.anonymous, body, { owner: linetype });
}

/** Lays out a linetype that belongs to one object or section style and is in no table. */
export function customLinetypeLayout(archive: Archive, linetype: ON_Linetype = new ON_Linetype()): ON_Linetype {
  linetypeLayout(archive, linetype);
  loseAttachments(archive, linetype, "custom linetype");
  return linetype;
}

export const linetypeClasses: ClassSet<ON_Linetype> = /* @__PURE__ */ new ClassSet("a linetype", () => [
  defineClass(ON_Linetype, ["26f10a24-7d13-4f05-8fda-8e364daf8ea6"], linetypeLayout),
]);
