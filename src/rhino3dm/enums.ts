// The names and numbers of rhino3dm's enumerations. Each is a value on the module, and the type of its members.
// The type comes first, or the bundler of declarations takes the name for a type alone.
import { type Choice, enumeration } from "./core/enumeration";

export type ActiveSpace = Choice<"ActiveSpace">;
export const ActiveSpace = enumeration("ActiveSpace", "None ModelSpace PageSpace");
export type AnnotationTypes = Choice<"AnnotationTypes">;
export const AnnotationTypes = enumeration(
  "AnnotationTypes",
  "Unset Aligned Angular Diameter Radius Rotated Ordinate ArcLen CenterMark Text Leader Angular3pt",
);
export type ArrowheadTypes = Choice<"ArrowheadTypes">;
export const ArrowheadTypes = enumeration(
  "ArrowheadTypes",
  "None UserBlock SolidTriangle Dot Tick ShortTriangle OpenArrow Rectangle LongTriangle LongerTriangle",
);
export type BasepointZero = Choice<"BasepointZero">;
export const BasepointZero = enumeration("BasepointZero", "GroundLevel=1 MeanSeaLevel CenterOfEarth");
export type BlendContinuity = Choice<"BlendContinuity">;
export const BlendContinuity = enumeration("BlendContinuity", "Position Tangency Curvature");
export type BrepLoopType = Choice<"BrepLoopType">;
export const BrepLoopType = enumeration("BrepLoopType", "Unknown Outer Inner Slit CurveOnSurface PointOnSurface");
export type ComponentIndexType = Choice<"ComponentIndexType">;
export const ComponentIndexType = enumeration(
  "ComponentIndexType",
  "InvalidType BrepVertex BrepEdge BrepFace BrepTrim BrepLoop MeshVertex=11 MeshTopologyVertex MeshTopologyEdge MeshFace MeshNgon InstanceDefinitionPart=21 PolycurveSegment=31 PointCloudPoint=41 GroupMember=51 ExtrusionBottomProfile=61 ExtrusionTopProfile ExtrusionWallEdge ExtrusionWallSurface ExtrusionCapSurface ExtrusionPath SubdVertex=71 SubdEdge SubdFace DimLinearPoint=100 DimRadialPoint DimAngularPoint DimOrdinatePoint DimTextPoint NoType=-1",
);
export type CoordinateSystem = Choice<"CoordinateSystem">;
export const CoordinateSystem = enumeration("CoordinateSystem", "World Camera Clip Screen");
export type CurveEvaluationSide = Choice<"CurveEvaluationSide">;
export const CurveEvaluationSide = enumeration("CurveEvaluationSide", "Default Below=-1 Above=1");
export type CurveExtensionStyle = Choice<"CurveExtensionStyle">;
export const CurveExtensionStyle = enumeration("CurveExtensionStyle", "Line Arc Smooth");
export type CurveKnotStyle = Choice<"CurveKnotStyle">;
export const CurveKnotStyle = enumeration(
  "CurveKnotStyle",
  "Uniform Chord ChordSquareRoot UniformPeriodic ChordPeriodic ChordSquareRootPeriodic",
);
export type CurveOffsetCornerStyle = Choice<"CurveOffsetCornerStyle">;
export const CurveOffsetCornerStyle = enumeration("CurveOffsetCornerStyle", "None Sharp Round Smooth Chamfer");
export type CurveOrientation = Choice<"CurveOrientation">;
export const CurveOrientation = enumeration("CurveOrientation", "Undefined Clockwise=-1 CounterClockwise=1");
export type CurvePipingCapTypes = Choice<"CurvePipingCapTypes">;
export const CurvePipingCapTypes = enumeration("CurvePipingCapTypes", "None Flat Box Dome");
export type DecalMappings = Choice<"DecalMappings">;
export const DecalMappings = enumeration("DecalMappings", "None=-1 Planar Cylindrical Spherical UV");
export type DecalProjections = Choice<"DecalProjections">;
export const DecalProjections = enumeration("DecalProjections", "None=-1 Forward Backward Both");
export type DimensionStyleField = Choice<"DimensionStyleField">;
export const DimensionStyleField = enumeration(
  "DimensionStyleField",
  "Unset Name Index ExtensionLineExtension ExtensionLineOffset ArrowSize LeaderArrowSize Centermark TextGap TextHeight DimTextLocation LengthResolution=12 AngleFormat AngleResolution Font LengthFactor Alternate AlternateLengthFactor AlternateLengthResolution=20 Prefix Suffix AlternatePrefix AlternateSuffix DimensionLineExtension SuppressExtension1 SuppressExtension2 ExtLineColorSource DimLineColorSource ArrowColorSource TextColorSource ExtLineColor DimLineColor ArrowColor TextColor ExtLinePlotColorSource DimLinePlotColorSource ArrowPlotColorSource TextPlotColorSource ExtLinePlotColor DimLinePlotColor ArrowPlotColor TextPlotColor ExtLinePlotWeightSource DimLinePlotWeightSource ExtLinePlotWeight_mm DimLinePlotWeight_mm ToleranceFormat ToleranceResolution ToleranceUpperValue ToleranceLowerValue AltToleranceResolution ToleranceHeightScale BaselineSpacing DrawMask MaskColorSource MaskColor MaskBorder DimensionScale DimscaleSource FixedExtensionLength FixedExtensionOn TextRotation SuppressArrow1 SuppressArrow2 TextmoveLeader ArclengthSymbol StackTextheightScale StackFormat AltRound Round AngularRound AltZeroSuppress AngleZeroSuppress=75 AltBelow=77 ArrowType1 ArrowType2 LeaderArrowType ArrowBlockId1 ArrowBlockId2 LeaderArrowBlock DimRadialTextLocation TextVerticalAlignment LeaderTextVerticalAlignment LeaderContentAngleStyle LeaderCurveType LeaderContentAngle LeaderHasLanding LeaderLandingLength MaskFlags CentermarkStyle TextHorizontalAlignment LeaderTextHorizontalAlignment DrawForward SignedOrdinate UnitSystem TextMask TextOrientation LeaderTextOrientation DimTextOrientation DimRadialTextOrientation DimTextAngleStyle DimRadialTextAngleStyle TextUnderlined DimensionLengthDisplay=109 AlternateDimensionLengthDisplay",
);
export type DisplacementSweepResolutionFormulas = Choice<"DisplacementSweepResolutionFormulas">;
export const DisplacementSweepResolutionFormulas = enumeration(
  "DisplacementSweepResolutionFormulas",
  "Default AbsoluteToleranceDependent",
);
export type DitheringMethods = Choice<"DitheringMethods">;
export const DitheringMethods = enumeration("DitheringMethods", "SimpleNoise FloydSteinberg");
export type EnvironmentBackgroundProjections = Choice<"EnvironmentBackgroundProjections">;
export const EnvironmentBackgroundProjections = enumeration(
  "EnvironmentBackgroundProjections",
  "Planar Spherical Emap Box Automatic LightProbe CubeMap VerticalCrossCubeMap HorizontalCrossCubeMap Hemispherical",
);
export type InstanceDefinitionUpdateType = Choice<"InstanceDefinitionUpdateType">;
export const InstanceDefinitionUpdateType = enumeration(
  "InstanceDefinitionUpdateType",
  "Static Embedded LinkedAndEmbedded Linked",
);
export type LengthDisplay = Choice<"LengthDisplay">;
export const LengthDisplay = enumeration(
  "LengthDisplay",
  "ModelUnits Millmeters=3 Centimeters Meters Kilometers InchesDecimal InchesFractional=1 FeetDecimal=8 FeetAndInches=2 Miles=9",
);
export type LightStyle = Choice<"LightStyle">;
export const LightStyle = enumeration(
  "LightStyle",
  "Unknown CameraDirectional=4 CameraPoint CameraSpot WorldDirectional WorldPoint WorldSpot Ambient WorldLinear WorldRectangular",
);
export type LineCircleIntersection = Choice<"LineCircleIntersection">;
export const LineCircleIntersection = enumeration("LineCircleIntersection", "None Single Multiple");
export type LineCylinderIntersection = Choice<"LineCylinderIntersection">;
export const LineCylinderIntersection = enumeration("LineCylinderIntersection", "None Single Multiple Overlap");
export type LineSphereIntersection = Choice<"LineSphereIntersection">;
export const LineSphereIntersection = enumeration("LineSphereIntersection", "None Single Multiple");
export type Mappings = Choice<"Mappings">;
export const Mappings = enumeration("Mappings", "None=-1 Planar Cylindrical Spherical UV");
export type MaskFrame = Choice<"MaskFrame">;
export const MaskFrame = enumeration("MaskFrame", "NoFrame RectFrame CapsuleFrame");
export type MaskType = Choice<"MaskType">;
export const MaskType = enumeration("MaskType", "BackgroundColor MaskColor");
export type MeshType = Choice<"MeshType">;
export const MeshType = enumeration("MeshType", "Default Render Analysis Preview Any");
export type ObjectColorSource = Choice<"ObjectColorSource">;
export const ObjectColorSource = enumeration(
  "ObjectColorSource",
  "ColorFromLayer ColorFromObject ColorFromMaterial ColorFromParent",
);
export type ObjectDecoration = Choice<"ObjectDecoration">;
export const ObjectDecoration = enumeration(
  "ObjectDecoration",
  "None StartArrowhead=8 EndArrowhead=16 BothArrowhead=24",
);
export type ObjectLinetypeSource = Choice<"ObjectLinetypeSource">;
export const ObjectLinetypeSource = enumeration(
  "ObjectLinetypeSource",
  "LinetypeFromLayer LinetypeFromObject LinetypeFromParent=3",
);
export type ObjectMaterialSource = Choice<"ObjectMaterialSource">;
export const ObjectMaterialSource = enumeration(
  "ObjectMaterialSource",
  "MaterialFromLayer MaterialFromObject MaterialFromParent=3",
);
export type ObjectMode = Choice<"ObjectMode">;
export const ObjectMode = enumeration("ObjectMode", "Normal Hidden Locked InstanceDefinitionObject");
export type ObjectPlotColorSource = Choice<"ObjectPlotColorSource">;
export const ObjectPlotColorSource = enumeration(
  "ObjectPlotColorSource",
  "PlotColorFromLayer PlotColorFromObject PlotColorFromDisplay PlotColorFromParent",
);
export type ObjectPlotWeightSource = Choice<"ObjectPlotWeightSource">;
export const ObjectPlotWeightSource = enumeration(
  "ObjectPlotWeightSource",
  "PlotWeightFromLayer PlotWeightFromObject PlotWeightFromParent=3",
);
export type ObjectType = Choice<"ObjectType">;
export const ObjectType = enumeration(
  "ObjectType",
  "None Point PointSet Curve=4 Surface=8 Brep=16 Mesh=32 Light=256 Annotation=512 InstanceDefinition=2048 InstanceReference=4096 TextDot=8192 Grip=16384 Detail=32768 Hatch=65536 MorphControl=131072 SubD=262144 BrepLoop=524288 PolysrfFilter=2097152 EdgeFilter=4194304 PolyedgeFilter=8388608 MeshVertex=16777216 MeshEdge=33554432 MeshFace=67108864 Cage=134217728 Phantom=268435456 ClipPlane=536870912 Extrusion=1073741824 AnyObject=-1",
);
export type PlaneSphereIntersection = Choice<"PlaneSphereIntersection">;
export const PlaneSphereIntersection = enumeration("PlaneSphereIntersection", "None Point Circle");
export type PointContainment = Choice<"PointContainment">;
export const PointContainment = enumeration("PointContainment", "Unset Inside Outside Coincident");
export type PostEffectTypes = Choice<"PostEffectTypes">;
export const PostEffectTypes = enumeration("PostEffectTypes", "Early=1 ToneMapping Late");
export type Projections = Choice<"Projections">;
export const Projections = enumeration("Projections", "None=-1 Forward Backward Both");
export type RegionContainment = Choice<"RegionContainment">;
export const RegionContainment = enumeration("RegionContainment", "Disjoint MutualIntersection AInsideB BInsideA");
export type RenderChannelsModes = Choice<"RenderChannelsModes">;
export const RenderChannelsModes = enumeration("RenderChannelsModes", "Automatic Custom");
export type SphereSphereIntersection = Choice<"SphereSphereIntersection">;
export const SphereSphereIntersection = enumeration("SphereSphereIntersection", "None Point Circle Overlap");
export type SubDEdgeTag = Choice<"SubDEdgeTag">;
export const SubDEdgeTag = enumeration("SubDEdgeTag", "Unset Smooth Crease SmoothX=4");
export type SubDVertexTag = Choice<"SubDVertexTag">;
export const SubDVertexTag = enumeration("SubDVertexTag", "Unset Smooth Crease Corner Dart");
export type TextureType = Choice<"TextureType">;
export const TextureType = enumeration(
  "TextureType",
  "None Bitmap Diffuse=1 Bump Transparency Opacity=3 Emap=86 PBR_BaseColor=1 PBR_Subsurface=10 PBR_SubsurfaceScattering PBR_SubsurfaceScatteringRadius PBR_Metallic PBR_Specular PBR_SpecularTint PBR_Roughness PBR_Anisotropic PBR_Anisotropic_Rotation PBR_Sheen PBR_SheenTint PBR_Clearcoat PBR_ClearcoatRoughness PBR_OpacityIor PBR_OpacityRoughness PBR_Emission PBR_AmbientOcclusion PBR_Displacement=28 PBR_ClearcoatBump",
);
export type TextureUvwWrapping = Choice<"TextureUvwWrapping">;
export const TextureUvwWrapping = enumeration("TextureUvwWrapping", "Repeat Clamp");
export type TransformRigidType = Choice<"TransformRigidType">;
export const TransformRigidType = enumeration("TransformRigidType", "RigidReversing=-1 NotRigid Rigid");
export type TransformSimilarityType = Choice<"TransformSimilarityType">;
export const TransformSimilarityType = enumeration(
  "TransformSimilarityType",
  "OrientationReversing=-1 NotSimilarity OrientationPreserving",
);
export type UnitSystem = Choice<"UnitSystem">;
export const UnitSystem = enumeration(
  "UnitSystem",
  "None Angstroms=12 Nanometers Microns=1 Millimeters Centimeters Decimeters=14 Meters=4 Dekameters=15 Hectometers Kilometers=5 Megameters=17 Gigameters Microinches=6 Mils Inches Feet Yards=19 Miles=10 PrinterPoints=20 PrinterPicas NauticalMiles AstronomicalUnits LightYears Parsecs CustomUnits=11 Unset=255",
);
/** The name under which rhino3dm declares `AnnotationTypes`. */
export type AnnotationType = AnnotationTypes;
export const AnnotationType = AnnotationTypes;
