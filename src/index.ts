/**
 * Read, edit and write Rhino 3dm files in any JavaScript runtime.
 * @module opennurbs-ts
 */

export { type NumberArray, type NumberArrayType, ON_BinaryArchive } from "./archive/binary-archive";
export type { ChunkHeader, ChunkOptions, VersionedChunkOptions } from "./archive/chunk";
export type { ArchiveWriterOptions } from "./archive/chunk-writer";
export type { UnknownDictionaryValue } from "./archive/dictionary-chunks";
export type { DictionaryFont } from "./archive/dictionary-values";
export { ON_ModelComponent } from "./archive/model-component";
export { type Fields, ON_Object } from "./archive/object";
export { OpaqueObject } from "./archive/opaque-object";
export { type ArchiveReaderOptions, ON_BinaryArchiveReader } from "./archive/reader";
export type { Limits } from "./archive/setup";
export type { StartSection } from "./archive/start-section";
export { Typecode, typecodeName } from "./archive/typecodes";
export { ON_UserData, type UserDataOptions } from "./archive/user-data";
export { ON_BinaryArchiveWriter } from "./archive/writer";
export type { BlockOrName, Placement } from "./blocks/arguments";
export {
  type BlockPlaneOptions,
  type DefineBlockOptions,
  type DefinedBlock,
  defineBlock,
  insertBlock,
} from "./blocks/define";
export { type ExplodeOptions, explodeInstances } from "./blocks/explode";
export { type ExportObjectsOptions, exportBlock, exportObjects } from "./blocks/export";
export {
  type ImportBlocksOptions,
  type ImportModelOptions,
  importBlocks,
  importModel,
  importObjects,
} from "./blocks/import/import";
export type {
  BlockConflictChoice,
  ImportAction,
  ImportedEntry,
  ImportOptions,
  ImportResult,
  IncomingObject,
} from "./blocks/import/options";
export { type EmbedLinksOptions, type EmbedLinksResult, embedLinkedBlocks } from "./blocks/links/embed";
export { type LinkBlockOptions, linkBlock } from "./blocks/links/link";
export { type LinkOptions, type LinkStatus, type ResolvedLink, resolveLinkedBlocks } from "./blocks/links/resolve";
export { type BlockSummary, type ListBlocksOptions, listBlocks } from "./blocks/list";
export { type RedefineBlockOptions, redefineBlock, retargetInstances, setBlockPlane } from "./blocks/redefine";
export {
  type DeleteBlocksOptions,
  deleteBlocks,
  type PurgeOptions,
  purgeBlocks,
  purgeUnused,
  renameBlock,
} from "./blocks/remove";
export {
  type BufferError,
  type CompressOptions,
  ON_Buffer,
  type SeekOrigin,
  type UncompressOptions,
} from "./bytes/buffer";
export type { ByteSource } from "./bytes/byte-source";
export { crc16, crc32 } from "./bytes/crc";
export type { AsyncByteSource } from "./bytes/loadable-source";
export { ON_SHA1 } from "./bytes/sha1";
export { type CountedHash, type HashParseOptions, ON_SHA1_Hash } from "./bytes/sha1-hash";
export { createUuid, NIL_UUID, type ON_UUID, parseUuid } from "./bytes/uuid";
export type { ValueArchive, ValueReader, ValueWriter } from "./bytes/value-archive";
export { diffModels } from "./compare/diff-models";
export type { DiffChange, DiffTable, DiffValue, ModelDifference } from "./compare/differences";
export { writeObj, writeObjChunks, writeObjFiles } from "./display/formats/obj";
export type { ExportedFile } from "./display/formats/obj-materials";
export { writeStl, writeStlChunks } from "./display/formats/stl";
export { type PngWriteOptions, writePng } from "./display/pictures/png";
export { storedPreviewPng, storePreview } from "./display/pictures/preview";
export type { PictureOptions } from "./display/pictures/subject";
export { type SvgWriteOptions, writeSvg } from "./display/pictures/svg";
export type { DisplayMode, DisplayOptions, DisplayWarning } from "./display/scene/display-options";
export type { ObjectInfo } from "./display/scene/display-scene";
export { activeView, displayOfView, type ViewDisplay } from "./display/scene/scene-view";
export {
  type ErrorCode,
  type ErrorDetails,
  type FileLocation,
  type Loss,
  type LossKind,
  OpenNurbsError,
  type Warning,
  type WarningCode,
} from "./errors";
export { type ContentComparison, ON_ContentHash } from "./files/content-hash";
export { type FileReferenceStatus, ON_FileReference } from "./files/file-reference";
export { type FileInfo, type MemoryFile, memoryFileSystem, type ON_FileSystem } from "./files/file-system";
export type { FindFileOptions, FindFilePreference, FoundFile } from "./files/find-file";
export type { BasePath } from "./files/paths";
export { isAnnotation, type ON_Annotation } from "./geometry/annotations/annotation";
export { type AnnotationBase, ON_Dimension } from "./geometry/annotations/annotation-base";
export { builtInDimStyle, DEFAULT_DIM_STYLE_ID } from "./geometry/annotations/built-in-styles";
export { type DimStyleOverrides, ON_DimStyle } from "./geometry/annotations/dim-style";
export type {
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
} from "./geometry/annotations/dim-style-names";
export {
  ON_Centermark,
  ON_DimAngular,
  ON_DimLinear,
  ON_DimOrdinate,
  ON_DimRadial,
} from "./geometry/annotations/dimensions";
export { type FontStretch, type FontStyle, type FontWeight, ON_Font } from "./geometry/annotations/font";
export { plainTextToRich, richTextToPlain } from "./geometry/annotations/rich-text";
export { scaleDimStyle } from "./geometry/annotations/scale-dim-style";
export { ON_Leader, ON_Text } from "./geometry/annotations/text";
export { ON_TextDot } from "./geometry/annotations/text-dot";
export { ON_TextStyle } from "./geometry/annotations/text-style";
export { ON_Brep } from "./geometry/brep/brep";
export { brepFromBox, brepFromPlanarCurves, brepFromSurface, brepFromTopology } from "./geometry/brep/create-brep";
export { ON_BrepFace } from "./geometry/brep/face";
export type { BrepEdgePlan, BrepFacePlan, BrepPlan, BrepTrimPlan } from "./geometry/brep/link-topology";
export { curveOfEdge, curveOfTrim } from "./geometry/brep/part-curves";
export type { PlanarCurveOptions } from "./geometry/brep/planar-curves";
export { pointInFaceTest } from "./geometry/brep/point-in-face";
export type {
  BrepCurveUse,
  BrepLoopType,
  BrepPart,
  BrepTrimIso,
  BrepTrimType,
  ON_BrepEdge,
  ON_BrepFaceSide,
  ON_BrepLoop,
  ON_BrepRegion,
  ON_BrepRegionTopology,
  ON_BrepTrim,
  ON_BrepVertex,
} from "./geometry/brep/topology";
export { type LocalizerShape, ON_Localizer, ON_MorphControl } from "./geometry/cages/morph-control";
export { ON_NurbsCage } from "./geometry/cages/nurbs-cage";
export { ON_ArcCurve } from "./geometry/curves/arc-curve";
export { isCurve, type ON_Curve } from "./geometry/curves/curve";
export type { CurveFields } from "./geometry/curves/curve-base";
export { resolvePolyEdge, reverseCurve, trimCurve, withCurveDomain } from "./geometry/curves/curve-edits";
export { ON_CurveOnSurface } from "./geometry/curves/curve-on-surface";
export { nurbsParameterMap } from "./geometry/curves/curve-parameters";
export { curveToPolyline, type PolylineOptions } from "./geometry/curves/curve-polyline";
export { ON_LineCurve } from "./geometry/curves/line-curve";
export { type NurbsCurveOptions, ON_NurbsCurve } from "./geometry/curves/nurbs-curve";
export { ON_PolyCurve, type SegmentedCurveFields } from "./geometry/curves/poly-curve";
export { ON_PolyEdgeCurve, ON_PolyEdgeSegment } from "./geometry/curves/poly-edge";
export { ON_PolylineCurve } from "./geometry/curves/polyline-curve";
export { type ExtrusionOptions, extrusionFromCurve } from "./geometry/extrusion/create-extrusion";
export { ON_Extrusion } from "./geometry/extrusion/extrusion";
export { brepFromExtrusion } from "./geometry/extrusion/extrusion-brep";
export type { KnownGeometry, ON_Geometry } from "./geometry/geometry";
export { type HatchGradient, type ON_ColorStop, ON_Hatch, type ON_HatchLoop } from "./geometry/hatch/hatch";
export { type HatchFill, type ON_HatchLine, ON_HatchPattern } from "./geometry/hatch/hatch-pattern";
export { ON_InstanceRef } from "./geometry/instances/instance-ref";
export { type LightStyle, ON_Light } from "./geometry/light/light";
export type { ON_MappingTag, TextureMappingType } from "./geometry/mesh/mapping-tag";
export { type MeshArrays, ON_Mesh, type ON_MeshNgon } from "./geometry/mesh/mesh";
export { meshArea } from "./geometry/mesh/mesh-area";
export { meshVertexNormals } from "./geometry/mesh/mesh-normals";
export {
  type MeshFaceType,
  type MeshTextureRange,
  ON_MeshParameters,
  type ON_SubDDisplayParameters,
} from "./geometry/mesh/mesh-parameters";
export { meshTriangles } from "./geometry/mesh/mesh-triangles";
export type { ParameterSide } from "./geometry/nurbs/knots";
export type { ParameterMap } from "./geometry/nurbs/parameter-map";
export { ON_PointCloud } from "./geometry/point-cloud/point-cloud";
export { ON_Point } from "./geometry/points/point";
export { ON_PointGrid } from "./geometry/points/point-grid";
export { ON_SubD } from "./geometry/subd/subd";
export { type SubDArrays, subdFromArrays } from "./geometry/subd/subd-from-arrays";
export { type SubDFromMeshOptions, subdFromMesh } from "./geometry/subd/subd-from-mesh";
export { SubDEdgeTag, SubDVertexTag } from "./geometry/subd/subd-net";
export { ON_ClippingPlane, ON_ClippingPlaneSurface } from "./geometry/surfaces/clipping-plane";
export { type NurbsSurfaceOptions, ON_NurbsSurface } from "./geometry/surfaces/nurbs-surface";
export { ON_PlaneSurface } from "./geometry/surfaces/plane-surface";
export { ON_RevSurface } from "./geometry/surfaces/rev-surface";
export { ON_SumSurface } from "./geometry/surfaces/sum-surface";
export { isSurface, type ON_Surface } from "./geometry/surfaces/surface";
export type { SurfaceSide } from "./geometry/surfaces/surface-base";
export { nurbsParameterMaps } from "./geometry/surfaces/surface-parameters";
export type { GeometryProblem, GeometryProblemCode } from "./geometry/validation/problems";
export { type GeometryWarning, validateGeometry } from "./geometry/validation/validate-geometry";
export { ON_3dmConstructionPlane } from "./geometry/views/construction-plane";
export { ON_DetailView } from "./geometry/views/detail-view";
export { type FocalBlur, ON_3dmView, type ViewKind } from "./geometry/views/view";
export { ON_3dmViewTraceImage, ON_3dmWallpaperImage } from "./geometry/views/view-images";
export { ON_3dmPageSettings, ON_3dmViewPosition, ON_ClippingPlaneInfo } from "./geometry/views/view-parts";
export { ON_Viewport, type ViewBounds, type ViewProjection } from "./geometry/views/viewport";
export type { ON_BoundingBox } from "./math/bounding-box";
export { type ON_Color, UNSET_COLOR } from "./math/color";
export { composeXform, decomposeXform, type XformParts } from "./math/decompose";
export type { UnknownValue } from "./math/enumeration";
export { ON_Plane, type ON_PlaneEquation } from "./math/plane";
export { type LengthUnit, metersPerUnit, type ON_UnitSystem, unitScale } from "./math/units";
export { type ON_2dPoint, type ON_3dPoint, type ON_3dVector, type ON_Interval, UNSET_VALUE } from "./math/vector";
export { ON_Xform } from "./math/xform";
export { closestPoint } from "./measure/closest/closest-point";
export type {
  BrepClosestPoint,
  ClosestPoint,
  CloudClosestPoint,
  CurveClosestPoint,
  MeshClosestPoint,
  SurfaceClosestPoint,
} from "./measure/closest/results";
export { curveCurvatureAt, curveFrameAt, curvePerpendicularFrames } from "./measure/curve-frames";
export {
  curveLength,
  divideCurveByCount,
  divideCurveByLength,
  parameterAtLength,
  pointAtLength,
} from "./measure/curve-length";
export { type MeasureOptions, measureGeometry } from "./measure/measure-geometry";
export { type SurfaceCurvature, surfaceCurvatureAt, surfaceFrameAt } from "./measure/surface-frames";
export {
  quantityTakeOff,
  type TakeOff,
  type TakeOffObject,
  type TakeOffOptions,
  type TakeOffTotals,
} from "./measure/take-off";
export type { Measures } from "./measure/tally";
export { type DracoDecodeOptions, decodeDraco } from "./mesh-formats/draco/decode-draco";
export { type DracoEncodeOptions, encodeDraco } from "./mesh-formats/draco/encode-draco";
export type { DracoColorOrder, DracoModules } from "./mesh-formats/draco/modules";
export { readObj } from "./mesh-formats/obj/read-obj";
export { readPlyMesh } from "./mesh-formats/ply/read-ply-mesh";
export type { MeshImportOptions, MeshImportResult, MeshReadOptions } from "./mesh-formats/reading";
export { readStl, type StlReadOptions } from "./mesh-formats/stl/read-stl";
export { type FaceFailure, type MeshingResult, meshGeometry } from "./meshing/mesh-geometry";
export { type MeshSubDOptions, meshSubD } from "./meshing/mesh-subd";
export type { MeshingOptions } from "./meshing/meshing-options";
export {
  type ObjectFaceFailure,
  type StoreRenderMeshesOptions,
  type StoreRenderMeshesResult,
  storeRenderMeshes,
} from "./meshing/store-render-meshes";
export { ON_3dmObjectAttributes, type ON_DisplayMaterialRef } from "./model/attributes/object-attributes";
export type { ON_MappingChannel, ON_MappingRef, ON_MaterialRef } from "./model/attributes/rendering-attributes";
export type { AttributeSource } from "./model/attributes/sources";
export { open3dm, type ReadOptions, read3dm } from "./model/file/read";
export type { EntryTable } from "./model/file/table-kinds";
export type { WriteOptions } from "./model/file/target";
export { type ByteSink, write3dm, write3dmTo } from "./model/file/write";
export { modelInfo } from "./model/info/info";
export type { BlockInfo, LayerInfo, ModelInfo, ObjectTypeInfo, PluginInfo } from "./model/info/info-types";
export type { ObjectFromJsonOptions, ObjectJson, ObjectToJsonOptions } from "./model/json/envelope";
export {
  dictionaryFromJson,
  dictionaryToJson,
  objectFromJson,
  objectToJson,
} from "./model/json/object-json";
export type { SingleObject } from "./model/json/single-objects";
export { ONX_Model } from "./model/model";
export { findBlockCycles } from "./model/nesting/block-cycles";
export { ModelObject } from "./model/objects/model-object";
export type { AddObjectOptions, ObjectTable } from "./model/objects/object-table";
export {
  type DictionaryEntry,
  type DictionaryType,
  type DictionaryValues,
  ON_ArchivableDictionary,
  type SelfTypedValue,
} from "./model/plug-in-data/dictionary";
export {
  copyEmbeddedFile,
  type EmbeddedFile,
  type EmbeddedFileStore,
  type EmbedOptions,
  type EmbedTextureOptions,
  embedFile,
  embedTexture,
  findEmbeddedFile,
  listEmbeddedFiles,
  removeEmbeddedFile,
} from "./model/plug-in-data/embedded-files";
export { getUserDictionary, setUserDictionary } from "./model/plug-in-data/user-dictionary";
export type { UserTable } from "./model/plug-in-data/user-table";
export type { UserTableOptions, UserTables } from "./model/plug-in-data/user-tables";
export { ON_3dmApplication } from "./model/properties/application";
export { ON_3dmNotes } from "./model/properties/notes";
export { ON_3dmProperties } from "./model/properties/properties";
export { ON_3dmRevisionHistory } from "./model/properties/revision-history";
export type { Damage } from "./model/recovery/damage";
export { ON_3dmAnnotationSettings } from "./model/settings/annotation-settings";
export { type EarthCoordinateSystem, ON_EarthAnchorPoint } from "./model/settings/earth-anchor";
export { ON_3dmConstructionPlaneGridDefaults } from "./model/settings/grid-defaults";
export { namedPlane } from "./model/settings/named-plane";
export { ON_PlugInRef } from "./model/settings/plug-in-ref";
export { ON_3dmRenderSettings, type RenderBackground, type RenderSource } from "./model/settings/render-settings";
export { ON_3dmSettings } from "./model/settings/settings";
export type { LinkedBlockUpdate } from "./model/settings/settings-attributes";
export { type DistanceDisplayMode, ON_3dmUnitsAndTolerances } from "./model/settings/units-and-tolerances";
export { type ON_Bitmap, ON_EmbeddedBitmap } from "./model/tables/bitmap";
export type { ComponentTable, RemoveOptions } from "./model/tables/component-table";
export { ON_Group } from "./model/tables/group";
export { ON_InstanceDefinition, type ON_ReferencedComponentSettings } from "./model/tables/instance-definition";
export { ON_Layer } from "./model/tables/layer";
export type { LayerTable } from "./model/tables/layer-table";
export type { LayerViewportSettings } from "./model/tables/layer-viewports";
export { ON_Linetype, type ON_LinetypeSegment } from "./model/tables/linetype";
export { type MaterialChannel, ON_Material } from "./model/tables/material-fields";
export { type ON_4fColor, ON_PhysicallyBasedMaterial } from "./model/tables/physically-based";
export { ON_SectionStyle } from "./model/tables/section-style";
export { ON_Texture, type TextureFilter, type TextureType, type TextureWrap } from "./model/tables/texture";
export { ON_TextureMapping } from "./model/tables/texture-mapping";
export { ON_WindowsBitmap, writeBmp } from "./model/tables/windows-bitmap";
export type { VerifyReport } from "./model/verify/report";
export { type VerifyOptions, verify3dm } from "./model/verify/verify";
export { withCurveSeam } from "./modeling/curves/curve-seam";
export { curveFromEllipse, curveFromPolygon, curveFromRectangle, type PolygonOptions } from "./modeling/curves/figures";
export { curveThroughPoints, type InterpolationOptions } from "./modeling/curves/interpolate";
export { type JoinCurvesOptions, joinCurves } from "./modeling/curves/join-curves";
export { bezierSpans, explodeCurve, splitCurve } from "./modeling/curves/split-curve";
export {
  intersectLineBox,
  intersectLinePlane,
  intersectLines,
  intersectPlanes,
  intersectThreePlanes,
  type LineCrossing,
  type LineIntersectionOptions,
} from "./modeling/intersections/flat";
export {
  intersectLineCircle,
  intersectLineCylinder,
  intersectLineSphere,
  intersectPlaneSphere,
  intersectSpheres,
  type LineHit,
  type SphereSection,
} from "./modeling/intersections/round";
export { compactMesh, dropCollapsedFaces } from "./modeling/meshes/clean-mesh";
export { type ControlNetOptions, subdControlNetMesh } from "./modeling/meshes/control-net-mesh";
export { joinMeshes } from "./modeling/meshes/join-meshes";
export { type MeshTopology, type MeshTopologyOptions, meshTopology } from "./modeling/meshes/mesh-topology";
export { subdivideSubD } from "./modeling/meshes/subdivide-subd";
export {
  applyTextureMapping,
  type TextureMappingOptions,
  textureMappingFromBox,
  textureMappingFromCylinder,
  textureMappingFromSphere,
} from "./modeling/meshes/texture-mappings";
export { type WeldOptions, weldMesh } from "./modeling/meshes/weld-mesh";
export {
  type InsertKnotOptions,
  insertKnot,
  type NurbsDirectionOptions,
  raiseDegree,
  withWeights,
} from "./modeling/nurbs/edit-nurbs";
export { recognizeArc, recognizeCircle, recognizeEllipse } from "./modeling/recognition/round-curves";
export type { RecognitionOptions } from "./modeling/recognition/samples";
export { recognizeLine, recognizePlanarCurve, recognizePolyline } from "./modeling/recognition/straight-curves";
export type { SurfaceLike } from "./modeling/recognition/surface-samples";
export {
  recognizeCone,
  recognizeCylinder,
  recognizePlane,
  recognizeSphere,
  recognizeTorus,
} from "./modeling/recognition/surfaces";
export type { ON_Circle, ON_Cone, ON_Cylinder, ON_Ellipse, ON_Line, ON_Sphere, ON_Torus } from "./modeling/shapes";
export { type BrepFromFaceOptions, brepFromFace } from "./modeling/solids/brep-from-face";
export { type BrepFromMeshOptions, brepFromMesh } from "./modeling/solids/brep-from-mesh";
export { extrusionFromBox, extrusionFromCylinder, extrusionFromPipe } from "./modeling/solids/extrusions";
export { brepFromCone, brepFromCylinder, brepFromSphere, brepFromTorus } from "./modeling/solids/primitives";
export { brepFromQuadSphere } from "./modeling/solids/quad-sphere";
export { brepFromRevSurface, type CapOptions } from "./modeling/solids/revolved-brep";
export { curveOfProfile, isoCurve } from "./modeling/surfaces/iso-curve";
export { revSurfaceFromCurve, ruledSurfaceFromCurves } from "./modeling/surfaces/make-surface";
export { withSurfaceDomain } from "./modeling/surfaces/surface-domain";
export { modelCompass, modelToEarthXform } from "./modeling/views/earth-xform";
export { type FrameBoxOptions, frameBox } from "./modeling/views/frame-box";
export {
  isTwoPointPerspective,
  setViewportHalfAngle,
  setViewportLensLength,
  setViewportSize,
  viewportHalfAngle,
  viewportLensLength,
} from "./modeling/views/lens";
export {
  defaultPerspectiveViewport,
  setViewportProjection,
  type ViewportProjectionOptions,
} from "./modeling/views/projection";
export { type ViewCoordinates, viewportXform } from "./modeling/views/viewport-xform";
export { readE57, readE57Stream } from "./point-clouds/e57/read-e57";
export { pointCloudFromMesh, pointCloudFromPoints } from "./point-clouds/from-geometry";
export { type GatherOptions, gatherPoints } from "./point-clouds/gather-points";
export type { ByteChunks, PointReadOptions, PointReadResult, PointStreamOptions } from "./point-clouds/io/reading";
export type { Scan, ScanReadOptions, ScanReadResult, ScanSet } from "./point-clouds/io/scans";
export type { PointWriteOptions } from "./point-clouds/io/writing";
export type { LazPerf } from "./point-clouds/las/laz";
export { type LasReadOptions, readLas, readLasStream } from "./point-clouds/las/read-las";
export { type LasWriteOptions, writeLas, writeLasChunks } from "./point-clouds/las/write-las";
export { mergePointClouds } from "./point-clouds/merge";
export { type CloudModelOptions, modelFromPointCloud } from "./point-clouds/model-from-cloud";
export { modelFromScans, type ScanModelOptions } from "./point-clouds/model-from-scans";
export { readPly, readPlyStream } from "./point-clouds/ply/read-ply";
export { type PlyWriteOptions, writePly, writePlyChunks } from "./point-clouds/ply/write-ply";
export { readPtx, readPtxStream } from "./point-clouds/ptx/read-ptx";
export type { PointCloudResult } from "./point-clouds/result";
export { type CropOptions, cropPointCloud, type PointPredicate, selectPoints } from "./point-clouds/select";
export { type RandomSubsampleOptions, subsampleByVoxel, subsampleRandomly } from "./point-clouds/subsample";
export type { DecimalMark, Separator } from "./point-clouds/text/cells";
export { type PointTextReadOptions, readPointText, readPointTextStream } from "./point-clouds/text/read-text";
export { type PointTextWriteOptions, writePointText, writePointTextChunks } from "./point-clouds/text/write-text";
export type { Progress, ProgressOptions } from "./progress";
export { addPhysicallyBasedMaterial, type PhysicallyBasedMaterialOptions } from "./render-content/add-material";
export type { PurgedRenderContent, PurgeRenderContentOptions } from "./render-content/carry/purge";
export type { RenderContentKind } from "./render-content/content/elements";
export { getDecals, type ON_Decal, setDecals } from "./render-content/objects/decals";
export type {
  DisplacementMap,
  FaceDisplacement,
  MeshModifierFields,
  ON_CurvePiping,
  ON_Displacement,
  ON_EdgeSoftening,
  ON_MeshModifiers,
  ON_ShutLining,
  ON_Thickening,
  ShutLiningCurve,
} from "./render-content/objects/mesh-modifier-types";
export { getMeshModifiers, setMeshModifiers } from "./render-content/objects/mesh-modifiers";
export {
  type ON_Environment,
  ON_RenderContent,
  ON_RenderEnvironment,
  ON_RenderMaterial,
  ON_RenderTexture,
  type RenderContent,
} from "./render-content/render-content";
export { getRenderDocument, type RenderDocument } from "./render-content/render-document";
export type {
  ON_PostEffect,
  ON_PostEffects,
  PostEffectFields,
  PostEffectStage,
} from "./render-content/settings/post-effects";
export type {
  CurrentEnvironments,
  ON_Dithering,
  ON_GroundPlane,
  ON_LinearWorkflow,
  ON_RenderChannels,
  ON_SafeFrame,
  ON_Skylight,
  ON_Sun,
} from "./render-content/settings/setting-types";
export { sunColor } from "./render-content/settings/sun-color";
export type { RenderValue } from "./render-content/xml/values";
export type { Appearance } from "./scene/appearance";
export type { Fonts } from "./scene/fonts";
export { looseBoundingBox } from "./scene/loose-box";
export { type Boxable, type TightBoxOptions, tightBoundingBox } from "./scene/tight-box";
export { type SceneLeaf, type WalkOptions, walkScene } from "./scene/walk-scene";
export { modelSpaceObjects } from "./transforms/object-space";
export type { BoxAxis, BoxSide, BoxSides, ScaleBoxHandle } from "./transforms/scale-box/handles";
export {
  type DragOptions,
  type DragPreview,
  ScaleBox,
  type ScaleBoxOptions,
  type ScaleBoxPreview,
} from "./transforms/scale-box/scale-box";
export type { PickRay } from "./transforms/scale-box/snapping/aim";
export type { ObjectSnap, SnapOptions } from "./transforms/scale-box/snapping/object-snaps";
export type { SnapKind } from "./transforms/scale-box/snapping/snap-points";
export type { BoxSizes, ResizeOptions } from "./transforms/scale-box/stretch";
export { type Transformed, type TransformGeometryOptions, transformGeometry } from "./transforms/transform-geometry";
export { transformAttributes, transformObjects } from "./transforms/transform-objects";
export { type ChangeUnitsOptions, changeUnits } from "./transforms/units/change-units";
export { arrowheadOutline, dimensionLines } from "./typesetting/bare-lines";
export { type AnnotationTextOptions, annotationText } from "./typesetting/content/annotation-text";
export { type AnnotationCurvesOptions, annotationCurves } from "./typesetting/curves";
export { type AnonymizeResult, anonymizeModel } from "./upkeep/anonymize/anonymize";
export type { AuthorTrace } from "./upkeep/anonymize/traces";
export { type MergeModelOptions, mergeModel } from "./upkeep/merge-model";
export { type RemovedPluginData, removePluginData } from "./upkeep/plugin-data";
export { removeRenderMeshes } from "./upkeep/render-meshes";
