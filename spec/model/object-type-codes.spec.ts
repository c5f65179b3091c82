import { ON_Hatch, ONX_Model, Typecode, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { everyClassModel } from "../support/every-class";
import { rawChunks, rawRecords } from "../support/raw-chunks";
import { withRhino } from "../support/rhino3dm";

/** The classes of each value of openNURBS's `ON::object_type`. */
const CLASSES = {
  1: "Point",
  2: "PointCloud PointGrid",
  4: "LineCurve ArcCurve NurbsCurve PolylineCurve PolyCurve PolyEdgeCurve PolyEdgeSegment CurveOnSurface",
  8: "PlaneSurface NurbsSurface RevSurface SumSurface",
  16: "Brep",
  32: "Mesh",
  512: "Text Leader DimLinear DimAngular DimRadial DimOrdinate Centermark",
  4096: "InstanceRef",
  8192: "TextDot",
  32768: "DetailView",
  65536: "Hatch",
  131072: "MorphControl",
  262144: "SubD",
  134217728: "NurbsCage",
  536870912: "ClippingPlaneSurface",
  1073741824: "Extrusion",
};
const CODES = Object.fromEntries(
  Object.entries(CLASSES).flatMap(([code, names]) => names.split(" ").map((name) => [`ON_${name}`, Number(code)])),
);

/** The code that leads each object record. */
const storedCodes = (bytes) =>
  rawRecords(bytes, Typecode.objectTable).map((record) => rawChunks(bytes, record)[0].value);

describe("the type code of an object record", () => {
  const model = everyClassModel();
  const edge = [...model.objects].find(({ geometry }) => geometry.type === "ON_PolyEdgeCurve").geometry;
  model.objects.add(edge.segments[0].clone());
  const types = Array.from(model.objects, ({ geometry }) => geometry.type);

  it("is tried for every class", () => {
    expect(new Set(types)).toEqual(new Set(Object.keys(CODES)));
  });

  it.each([5, 6, 7, 8])("is that of openNURBS in a file for Rhino %i", (version) => {
    const codes = storedCodes(write3dm(model, { version, allowLoss: true }));
    // Before Rhino 7 a SubD is stored as a mesh.
    const codeOf = (type) => CODES[type === "ON_SubD" && version < 7 ? "ON_Mesh" : type];
    expect(codes.map((code, i) => [types[i], code])).toEqual(types.map((type) => [type, codeOf(type)]));
  });

  it("is the one that rhino3dm stores when it saves the same objects", () => {
    const small = new ONX_Model();
    const kinds = new Set(["ON_InstanceRef", "ON_CurveOnSurface", "ON_PolyEdgeCurve", "ON_PolyEdgeSegment"]);
    for (const { geometry } of model.objects) {
      if (kinds.has(geometry.type)) continue;
      kinds.add(geometry.type);
      const copy = geometry.clone();
      if ("dimStyleId" in copy) copy.dimStyleId = small.dimStyles.add({}).id;
      if (copy instanceof ON_Hatch) copy.patternIndex = small.hatchPatterns.add({}).index;
      small.objects.add(copy);
    }
    const bytes = write3dm(small, { allowLoss: true });
    expect(storedCodes(bytes)).toEqual(storedCodes(withRhino(bytes, (file) => file.toByteArray())));
  });
});
