import type { Archive } from "../../archive/archive";
import { type ClassCodec, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields, trusted } from "../../checks/fields";
import { nurbsCurveLayout } from "../curves/curve-layouts";
import { ON_NurbsCurve } from "../curves/nurbs-curve";
import { ON_3dmView } from "./view";
import { viewLayout } from "./view-layout";

/** A window onto the model, placed on a layout. Its object's attributes name that layout's viewport. */
export class ON_DetailView extends ON_Object {
  /** The name of the class. */
  override readonly type = "ON_DetailView";
  /** What it shows. */
  view: ON_3dmView = new ON_3dmView(trusted({ kind: "detail" }));
  /** Its closed outline on the page. */
  boundary: ON_NurbsCurve = new ON_NurbsCurve();
  /** A length on the page divided by the length that it shows in the model, or 0 for a perspective. */
  pagePerModelRatio = 0;

  /** Makes a detail, which needs a boundary before it can be written. */
  constructor(fields?: Fields<ON_DetailView>) {
    super();
    assignFields(this, fields, ON_DetailView);
  }

  /** @internal */
  override traits(): GeometryTraits<ON_DetailView> {
    return {
      family: "other",
      typeCode: 0x8000,
      references: {},
      bookkeeping: { view: { clippingPlanes: { equation: true, planeId: true } } },
    };
  }
}

function detailLayout(archive: Archive, owner: ON_DetailView): void {
  archive.versionedChunk({ major: 1, minor: 1, owner }, (minor) => {
    archive.versionedChunk({ major: 1, minor: 0, owner, slot: "view" }, () => viewLayout(archive, owner.view));
    archive.versionedChunk({ major: 1, minor: 0, owner, slot: "boundary" }, () =>
      nurbsCurveLayout(archive, owner.boundary),
    );
    if (minor >= 1) fieldRun(archive, owner, "double", "pagePerModelRatio");
  });
}

export const detailCodecs: readonly ClassCodec<ON_DetailView>[] = [
  /* @__PURE__ */ defineClass(ON_DetailView, ["c8c66efa-b3cb-4e00-9440-2ad66203379e"], detailLayout, {
    blank: () => new ON_DetailView(trusted({ view: new ON_3dmView() })),
    writes: (_, writer) => writer.archiveVersion >= 4,
  }),
];
