import { ONX_Model, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { fieldAt, fieldEdits, setField } from "../../support/field-edits";
import { withRhino } from "../../support/rhino3dm";
import { SUBJECTS } from "./subjects";

const firstObject = (file) => file.objects().get(0);

/** A subject, the part of it to compare, that part in rhino3dm, and its fields as `name` or `ours=theirs`. */
const CASES = [
  [
    "attributes",
    [],
    (file) => firstObject(file).attributes(),
    `name url visible castsShadows receivesShadows layerIndex materialIndex color=objectColor plotColor plotWeight
     displayOrder wireDensity viewportId`,
  ],
  [
    "layer",
    [],
    (file) => file.layers().get(0),
    `name igesLevel color plotColor plotWeight linetypeIndex materialIndex=renderMaterialIndex
     visible locked expanded`,
  ],
  [
    "material",
    [],
    (file) => file.materials().get(0),
    `name shine transparency reflectivity indexOfRefraction fresnelIndexOfRefraction refractionGlossiness
     reflectionGlossiness fresnelReflections disableLighting diffuseColor ambientColor emissionColor specularColor
     reflectionColor transparentColor pluginId=renderPlugInId renderContentId=renderMaterialInstanceId`,
  ],
  [
    "material-parts",
    ["physicallyBased"],
    (file) => file.materials().get(0).physicallyBased(),
    `subsurface subsurfaceScatteringRadius metallic specular specularTint roughness anisotropic anisotropicRotation
     sheen sheenTint clearcoat clearcoatRoughness opacity opacityRoughness opacityIor=opacityIOR`,
  ],
  [
    "dim-style",
    [],
    (file) => file.dimstyles().get(0),
    `name arrowBlockId1 arrowBlockId2 leaderArrowBlockId suppressExtension1 suppressExtension2 suppressArrow1
     suppressArrow2 leaderHasLanding drawForward textUnderlined centermarkSize textGap textHeight lengthFactor
     alternateLengthFactor toleranceUpperValue toleranceLowerValue baselineSpacing textRotation
     leaderLandingLength extensionLineExtension extensionLineOffset fixedExtensionLength
     alternateBelow=alternateBelowLine drawMask=drawTextMask arrowSize=arrowLength leaderArrowSize=leaderArrowLength
     dimScale=dimensionScale fractionHeightScale=stackHeightScale dimLineExtension=dimensionLineExtension
     useFixedExtensionLength=fixedExtensionLengthOn`,
  ],
  [
    "render-settings",
    ["render"],
    (file) => file.settings().renderSettings(),
    `ambientLight useHiddenLights depthCue flatShade renderPoints renderCurves renderMeshEdges renderAnnotations
     scaleBackgroundToFit transparentBackground imageDpi shadowMapLevel namedView specificViewport snapshot=snapShot
     backgroundColor=backgroundColorTop backgroundBottomColor=backgroundColorBottom renderBackfaces=renderBackFaces
     renderIsocurves=renderIsoParams`,
  ],
  [
    "other-settings",
    ["earthAnchor"],
    (file) => file.settings().earthAnchorPoint,
    `name description modelNorth modelEast modelPoint=modelBasePoint latitude=earthBasepointLatitude
     longitude=earthBasepointLongitude elevation=earthBasepointElevation`,
  ],
  [
    "light",
    [],
    (file) => firstObject(file).geometry(),
    `name location direction length width shadowIntensity enabled=isEnabled watts=powerWatts ambientColor=ambient
     diffuseColor=diffuse specularColor=specular attenuation=attenuationVector`,
  ],
  [
    "text-dot",
    [],
    (file) => firstObject(file).geometry(),
    "text secondaryText location=point heightInPoints=fontHeight fontName=fontFace",
  ],
];

const plain = (value) => (value?.r === undefined ? value : [value.r, value.g, value.b]);

describe.each(CASES)("rhino3dm reads an edit of one field of %s as that and no other", (name, part, find, names) => {
  const { make } = SUBJECTS[name];
  const pairs = names.split(/\s+/).map((pair) => pair.split("="));

  it.each(pairs.map(([ours]) => ours))("%s", (field) => {
    const model = new ONX_Model();
    const holder = make(model);
    const before = fieldAt(holder, [...part, field]);
    const [[, other]] = fieldEdits(fieldAt(holder, part), [field]);
    // openNURBS holds fractions between 0 and 1.
    const isFraction = typeof before === "number" && /material|light/.test(name) && !/Refraction|Ior/.test(field);
    setField(holder, [...part, field], isFraction ? 0.25 : other);
    const seen = withRhino(write3dm(model), (file) => {
      const found = find(file);
      return pairs.map(([ours, theirs = ours]) => [ours, plain(found[theirs])]);
    });
    expect(seen).toEqual(pairs.map(([ours]) => [ours, plain(fieldAt(holder, [...part, ours]))]));
  });
});
