// The members of rhino3dm that this module lacks. Each is there as a stub, which throws an error that names it.
import { stub } from "./core/fields";
import { registry } from "./core/handle";

/** By class. `::` starts a static member, and `.` a property. The rest are methods. */
const MEMBERS: Record<string, string> = {
  AnnotationBase: "isPropertyOverridden setOverrideDimStyle runReplace",
  ArchivableDictionary: "::writeGeometry",
  Brep: "::createFromCone",
  BrepFace: "createExtrusion",
  CachedTextureCoordinates: ".count .dimension .mappingId .isReadOnly tryGetAt indexOf contains",
  Cone: ".height .radius .isValid .basePoint .apexPoint .axis .angleInRadians .angleInDegrees toNurbsSurface toBrep",
  DimensionStyle: "isFieldOverridden setFieldOverride clearFieldOverride clearAllFieldOverrides .hasFieldOverrides",
  Extrusion: "getProfileTransformation getProfilePlane wallEdge wallSurface",
  File3dmObjectTable: "addEllipse",
  Font: ".isEngravingFont .isSymbolFont .isSingleStrokeFont .isSimulated",
  Mesh: "setCachedTextureCoordinates getCachedTextureCoordinates setCachedTextureCoordinatesFromMaterial getCachedTextureCoordinatesFromTexture createPartitions",
  MeshFaceList: "convertNonPlanarQuadsToTriangles convertTrianglesToQuads hasNakedEdges",
  MeshVertexList: "hide hideAll",
  ModelComponent: "dataCRC",
  NurbsCurve: "::createFromEllipse makePiecewiseBezier reparameterize",
  NurbsCurvePointList: "changeEndWeights",
  NurbsSurface: "::createFromCone",
  SubD: "faces edges vertices",
  TextureMapping:
    "tryGetMappingCylinder tryGetMappingSphere reverseTextureCoordinate swapTextureCoordinate tileTextureCoordinate evaluate",
};

/** Classes that are left out whole. Nothing that is here makes one. */
const CLASSES =
  "SubDFaceIteratorFromSubD SubDEdgeIteratorFromSubD SubDVertexIteratorFromSubD SubDEdgeIteratorFromFace SubDVertexIteratorFromFace SubDFaceIteratorFromEdge SubDVertexIteratorFromEdge SubDFaceIteratorFromVertex SubDEdgeIteratorFromVertex SubDFace SubDEdge SubDVertex";

/** Adds the stubs to the classes, and returns those of whole classes. No `for…in` meets a property that would throw. */
export function addStubs(): object {
  for (const [name, members] of Object.entries(MEMBERS)) {
    const type = registry[name as keyof typeof registry];
    for (const member of members.split(" ")) {
      const key = member.replace(/^\W+/, "");
      const missing = stub(`${name}.${key}`);
      const descriptor = member.startsWith(".") ? { get: missing, set: missing } : { value: missing, writable: true };
      Object.defineProperty(member.startsWith("::") ? type : type.prototype, key, {
        ...descriptor,
        configurable: true,
      });
    }
  }
  return Object.fromEntries(CLASSES.split(" ").map((name) => [name, stub(name)]));
}
