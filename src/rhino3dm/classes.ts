// The classes of the module, by the names that rhino3dm gives them.
export { ObjectAttributes } from "./components/attributes";
export { DimensionStyle, Font } from "./components/dimension-style";
export { Layer } from "./components/layer";
export { Linetype } from "./components/linetype";
export { Material, PhysicallyBasedMaterial } from "./components/material";
export {
  Bitmap,
  ComponentIndex,
  ConstructionPlane,
  FileReference,
  Group,
  InstanceDefinition,
  ModelComponent,
} from "./components/small-components";
export { Texture } from "./components/texture";
export { TextureMapping } from "./components/texture-mapping";
export { ViewInfo } from "./components/view";
export { ViewportInfo } from "./components/viewport";
export { CommonObject } from "./core/common-object";
export { ArchivableDictionary } from "./exchange/dictionary";
export { DracoCompression, DracoCompressionOptions } from "./exchange/draco";
export {
  File3dmBitmapTable,
  File3dmDimStyleTable,
  File3dmGroupTable,
  File3dmInstanceDefinitionTable,
  File3dmLayerTable,
  File3dmLinetypeTable,
  File3dmMaterialTable,
} from "./file/component-tables";
export { EmbeddedFile, File3dmEmbeddedFileTable } from "./file/embedded-files";
export { File3dm, File3dmWriteOptions } from "./file/file3dm";
export { File3dmObject, File3dmObjectTable } from "./file/object-table";
export {
  File3dmPlugInData,
  File3dmPlugInDataTable,
  File3dmRdkDocumentData,
  File3dmStringTable,
  File3dmViewTable,
} from "./file/other-tables";
export { EarthAnchorPoint, File3dmSettings } from "./file/settings";
export { AnnotationBase, Leader, Text } from "./geometry/annotation";
export { Brep } from "./geometry/brep";
export {
  BrepEdge,
  BrepEdgeList,
  BrepFace,
  BrepFaceList,
  BrepLoop,
  BrepLoopList,
  BrepSurfaceList,
  BrepTrim,
  BrepTrimList,
  BrepVertex,
  BrepVertexList,
} from "./geometry/brep-parts";
export { Curve, CurveProxy } from "./geometry/curve";
export { Arrowhead, Centermark, DimAngular, Dimension, DimLinear, DimOrdinate, DimRadial } from "./geometry/dimensions";
export { Extrusion } from "./geometry/extrusion";
export { GeometryBase } from "./geometry/geometry-base";
export { NurbsCurveKnotList, NurbsSurfaceKnotList } from "./geometry/knot-list";
export { Light } from "./geometry/light";
export { CachedTextureCoordinates, Mesh } from "./geometry/mesh";
export { MeshFaceList, MeshTopologyEdgeList } from "./geometry/mesh-faces";
export {
  MeshNormalList,
  MeshTextureCoordinateList,
  MeshVertexColorList,
  MeshVertexList,
} from "./geometry/mesh-vertices";
export { MeshingParameters } from "./geometry/meshing-parameters";
export { BezierCurve, NurbsCurve, NurbsCurvePointList } from "./geometry/nurbs-curve";
export { NurbsSurface, NurbsSurfacePointList } from "./geometry/nurbs-surface";
export { PointCloud, PointCloudItem } from "./geometry/point-cloud";
export { PolyCurve } from "./geometry/poly-curve";
export { ArcCurve, LineCurve, PolylineCurve } from "./geometry/simple-curves";
export { Hatch, InstanceReference, Point, PointGrid, TextDot } from "./geometry/small-classes";
export { SubD } from "./geometry/subd";
export { PlaneSurface, RevSurface, Surface, SurfaceProxy } from "./geometry/surface";
export {
  Environment,
  File3dmRenderContentTable,
  RenderContent,
  RenderEnvironment,
  RenderMaterial,
  RenderTexture,
} from "./render/content";
export { Decal, File3dmDecalTable } from "./render/decals";
export {
  CurvePiping,
  Displacement,
  EdgeSoftening,
  File3dmMeshModifiers,
  File3dmShutLiningCurveTable,
  ShutLining,
  ShutLiningCurve,
  Thickening,
} from "./render/mesh-modifiers";
export { File3dmPostEffectTable, PostEffect } from "./render/post-effects";
export { RenderSettings } from "./render/render-settings";
export {
  Dithering,
  GroundPlane,
  LinearWorkflow,
  RenderChannels,
  RenderEnvironments,
  SafeFrame,
  Skylight,
  Sun,
} from "./render/setting-classes";
export { BoundingBox, Box } from "./shapes/bounding-box";
export { Arc, Circle } from "./shapes/circle";
export { Intersection } from "./shapes/intersection";
export { Line } from "./shapes/line";
export { Plane } from "./shapes/plane";
export { Point3dList, Polyline } from "./shapes/polyline";
export { Cone, Cylinder, Ellipse, Sphere } from "./shapes/solids";
export { Point3d, Transform } from "./shapes/transform";
