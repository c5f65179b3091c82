// The differences from rhino3dm that are kept on purpose: where they show, in which files or programs, and why.
// docs/rhino3dm.md has them in words.

const OLD_FILES = /, version [2-5]0?$/;

export const KEPT = [
  {
    place: /box of (AnnotationBase|ArcCurve|PolyCurve|RevSurface|Brep|Extrusion|Hatch|Light)$/,
    why: "Our quick boxes are tighter, and text is not measured.",
  },
  {
    place: /^(Layer|Material|Group|Bitmap|DimensionStyle|ObjectAttributes)\.id$|\.dimensionStyleId$/,
    in: OLD_FILES,
    why: "Where a file stores no id, rhino3dm draws one at random and we derive it.",
  },
  { place: /^Texture\.id$/, why: "rhino3dm draws an id for a texture that has none." },
  { place: /^dimStyles$/, why: "rhino3dm adds a style to a file that has none." },
  { place: /^plugIns$/, why: "rhino3dm drops old plug-in data, and adds the renderer's where a file has none." },
  {
    place: /^(Dim\w+|Centermark|Text)\.(plainText|plainTextWithFields|richText|textHasRtfFormatting)$/,
    why: "We give the text as it is stored. rhino3dm lays it out anew, and loses that of most old dimensions.",
  },
  {
    place: /^DimensionStyle\.baselineSpacing$/,
    in: OLD_FILES,
    why: "Rhino 5 stores it in user data, from which openNURBS does not take it. We give what is stored.",
  },
  {
    place: /^DimAngular\.(radius|angle|points)|\.(annotationType|hasPropertyOverrides|textHeight)$/,
    in: /seeded-v2/,
    why: "From Rhino 2, rhino3dm drops a text's height and a dimension's kind, and swaps an angle with its radius.",
  },
  { place: /^Bitmap\.id$/, in: /seeded/, why: "No file stores the id of a Windows bitmap." },
  {
    place: /box of Curve$|curve\.nurbs$/,
    in: /seeded/,
    why: "For a curve on a surface, rhino3dm gives the box of the surface and no NURBS form.",
  },
  {
    place: /^Texture\.fileName$/,
    in: OLD_FILES,
    why: "rhino3dm rewrites old Windows paths for the system that it runs on.",
  },
  { place: /^InstanceDefinition\.isValid$/, why: "rhino3dm calls sound blocks invalid, among them all that it makes." },
  { place: /^RenderSettings\.isValid$/, why: "rhino3dm throws." },
  {
    place: /^LinearWorkflow\.preProcessGammaOn$/,
    why: "Without a stored value, rhino3dm contradicts its two other getters of that switch.",
  },
  { place: /^RenderChannels\.customIds$/, why: "For no list, rhino3dm gives one nil id." },
  { place: /^Sun\.azimuth$/, why: "It agrees to four decimals." },
  { place: /curve\.(isArc|isPolyline)$/, in: /v3_UntrimmedSurfaces|v[23]_Smooth/, why: "We recognise more shapes." },
  {
    place: /curve\.nurbs\./,
    in: OLD_FILES,
    why: "The NURBS form of a polycurve of one periodic segment is clamped. The shape is the same.",
  },
  {
    place: /^(Brep(Edge|Vertex|Trim)\.|duplicateSurface)/,
    in: /brepOf|flippedBrep|everyKind/,
    why: "The parts of a new brep are numbered otherwise, and the faces of a box are planes.",
  },
  { place: /^Polyline\.capacity$/, why: "A list takes what room it needs." },
  {
    place: /^Transform\.m22$/,
    in: /^file texture/,
    why: "Setting a texture's repeat makes rhino3dm's transform singular.",
  },
  {
    place: /(material|materialIndex|layerIndex|groupCount|groups)$/,
    in: /^file delete/,
    why: "What used a deleted entry gets the default. In rhino3dm it gets the entry that moved up.",
  },
  {
    place: /^(Extrusion\.path|PolyCurve\.dimension)/,
    in: /^defaults/,
    why: "Empty geometry has zeros, not unset values.",
  },
  {
    place: /^(Displacement\.mappingChannel|CurvePiping\.capType)$/,
    in: /^meshModifiers/,
    why: "A new mesh modifier has the library's defaults.",
  },
  { place: /^isSkyOn$/, why: "A new file has no settings for the renderer, which then uses its own." },
  { place: /^$/, in: /^arrowheads/, why: "rhino3dm rounds the tick to three decimals." },
];
