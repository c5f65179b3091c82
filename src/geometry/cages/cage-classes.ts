import type { Archive } from "../../archive/archive";
import { type ClassCodec, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { idListLayout } from "../../archive/id-list";
import { loseAttachments } from "../../archive/object";
import { Typecode } from "../../archive/typecodes";
import { counted } from "../../math/enumeration";
import { ON_Xform } from "../../math/xform";
import { nurbsCurveLayout } from "../curves/curve-layouts";
import { ON_NurbsCurve } from "../curves/nurbs-curve";
import { checkedLayout } from "../nurbs/checked-layout";
import { gridFault } from "../nurbs/control-points";
import { nurbsLayout } from "../nurbs/nurbs-layout";
import { ON_NurbsSurface } from "../surfaces/nurbs-surface";
import { nurbsSurfaceLayout } from "../surfaces/surface-layouts";
import { type LocalizerShape, ON_Localizer, ON_MorphControl } from "./morph-control";
import { ON_NurbsCage } from "./nurbs-cage";

/** The kinds of control, by the number that a file stores. */
const CONTROL_TYPES = [undefined, "ON_NurbsCurve", "ON_NurbsSurface", "ON_NurbsCage"];

const localizerShapes = /* @__PURE__ */ counted<LocalizerShape>(
  "none",
  "sphere",
  "plane",
  "cylinder",
  "curve",
  "surface",
  "distance",
);

function part<T>(archive: Archive, owner: object, slot: string, body: () => T): T {
  return archive.versionedChunk({ major: 1, minor: 0, owner, slot }, body);
}

const cageLayout = /* @__PURE__ */ checkedLayout<ON_NurbsCage>(
  (cage) => gridFault(cage, cage.orders, cage.knots),
  (archive, cage) => part(archive, cage, "", () => nurbsLayout(archive, cage, cage.orders, cage.knots)),
);

/** Lays out a NURBS without a class record round it. */
function bare<T extends ON_NurbsCurve | ON_NurbsSurface | ON_NurbsCage>(archive: Archive, nurbs: T): T {
  loseAttachments(archive, nurbs, "control object");
  if (nurbs.type === "ON_NurbsCurve") nurbsCurveLayout(archive, nurbs);
  else if (nurbs.type === "ON_NurbsSurface") nurbsSurfaceLayout(archive, nurbs);
  else cageLayout(archive, nurbs);
  return nurbs;
}

function localizerLayout(archive: Archive, localizer: ON_Localizer): ON_Localizer {
  part(archive, localizer, "", () => {
    const { curve, surface } = localizer;
    fieldRun(archive, localizer, localizerShapes, "shape");
    fieldRun(archive, localizer, "point", "point", "direction");
    fieldRun(archive, localizer, "point2d", "distances");
    part(archive, localizer, "curve", () => {
      if (archive.bool(curve !== undefined)) localizer.curve = bare(archive, curve ?? new ON_NurbsCurve());
    });
    part(archive, localizer, "surface", () => {
      if (archive.bool(surface !== undefined)) localizer.surface = bare(archive, surface ?? new ON_NurbsSurface());
    });
  });
  return localizer;
}

function currentMorphLayout(archive: Archive, morph: ON_MorphControl, minor: number): void {
  const kind = archive.int32(CONTROL_TYPES.indexOf(morph.control?.type));
  if (archive.reading && kind === 3) morph.control = new ON_NurbsCage();
  else if (archive.reading && CONTROL_TYPES[kind]) {
    const Nurbs = kind === 1 ? ON_NurbsCurve : ON_NurbsSurface;
    morph.control = new Nurbs();
    morph.reference = new Nurbs();
  }
  const { control, reference } = morph;
  part(archive, morph, "reference", () => {
    if (control) morph.reference = reference instanceof ON_Xform ? archive.xform(reference) : bare(archive, reference);
  });
  part(archive, morph, "control", () => control && bare(archive, control));
  morph.captiveIds = idListLayout(archive, morph.captiveIds, morph, "captives");
  morph.localizers = part(archive, morph, "localizers", () =>
    archive.array(
      morph.localizers,
      () => new ON_Localizer(),
      (localizer) => localizerLayout(archive, localizer),
    ),
  );
  if (minor < 1) return;
  fieldRun(archive, morph, "double", "tolerance");
  fieldRun(archive, morph, "bool", "quickPreview", "preserveStructure");
}

function morphFault({ control, reference }: ON_MorphControl): string | false {
  if (!control || !CONTROL_TYPES.includes(control.type)) return "needs a NURBS curve, surface or cage as its control";
  const referenceType = reference instanceof ON_Xform ? "ON_NurbsCage" : reference?.type;
  return referenceType !== control.type && "has a reference that does not suit its control";
}

function morphLayout(archive: Archive, morph: ON_MorphControl): void {
  const body = (): void => {
    if (archive.reading && archive.peekUint8() === 1) {
      // The first version knew only cages.
      archive.version(1, 0);
      morph.control = bare(archive, new ON_NurbsCage());
      morph.captiveIds = idListLayout(archive, []);
      morph.reference = archive.xform();
    } else currentMorphLayout(archive, morph, archive.version(2, 1));
  };
  archive.chunk(Typecode.anonymous, body, { owner: morph });
}

export const cageCodecs: readonly ClassCodec<ON_NurbsCage | ON_MorphControl>[] = [
  /* @__PURE__ */ defineClass(ON_NurbsCage, ["06936afb-3d3c-41ac-bf70-c9319fa480a1"], cageLayout),
  /* @__PURE__ */ defineClass(
    ON_MorphControl,
    ["d379e6d8-7c31-4407-a913-e3b7040d034a"],
    /* @__PURE__ */ checkedLayout(morphFault, morphLayout),
  ),
];
