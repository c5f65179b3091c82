import { expect } from "vitest";
import {
  builtInDimStyle,
  ON_Centermark,
  ON_DimAngular,
  ON_DimLinear,
  ON_DimOrdinate,
  ON_DimRadial,
  ON_Font,
  ON_Leader,
  ON_Plane,
  ON_Text,
  ONX_Model,
} from "../../src/index";
import { entriesOf, rhino, withRhino } from "./rhino3dm";

export const tilted = Object.freeze(ON_Plane.fromFrame([10, 20, 30], [2, 1, 0], [0, 1, 3]));

/** One annotation of each kind, in a tilted plane. */
export function sampleAnnotations(fields = {}) {
  const at = (x, y) => tilted.pointAt(x, y);
  const common = () => ({ plane: tilted, ...structuredClone(fields) });
  return [
    ON_Text.fromPoint("Tür 1\\\n二行 😀", at(1, 2), { ...common(), overrides: { textHeight: 7 } }),
    ON_Leader.fromPoints("Weld", [at(1, 1), at(4, 5), at(9, 5)], common()),
    ON_DimLinear.fromPoints(at(1, 1), at(4, 5), at(0, 6), { ...common(), overrides: { textHeight: 4, arrowSize: 2 } }),
    ON_DimLinear.fromPoints(at(1, 1), at(9, 3), at(3, 8), {
      ...common(),
      kind: "rotated",
      plainText: "ca. <>",
      textPoint: [2, 9],
    }),
    ON_DimAngular.fromPoints(at(1, 1), at(3, 3), at(-4, 1), at(1, 7), common()),
    ON_DimRadial.fromPoints(at(1, 1), at(4, 5), at(9, 9), common()),
    ON_DimRadial.fromPoints(at(1, 1), at(-2, 5), at(-9, 9), { ...common(), kind: "diameter" }),
    ON_DimOrdinate.fromPoints(at(1, 1), at(7, 3), at(7, 19), { ...common(), kinkOffset1: 6, kinkOffset2: 4 }),
    ON_Centermark.fromPoint(at(1, 1), 5, common()),
  ];
}

/** A model of the samples, in a style of its own or in the built-in default. */
export function sampleModel(hasStyle = true) {
  const model = new ONX_Model();
  const settings = {
    textHeight: 2.5,
    arrowSize: 3,
    dimScale: 2,
    leaderHasLanding: false,
    font: new ON_Font({ familyName: "Verdana", weight: "bold" }),
  };
  const style = hasStyle ? model.dimStyles.add({ name: "Shop", ...settings }) : undefined;
  for (const annotation of sampleAnnotations(style && { dimStyleId: style.id })) model.objects.add(annotation);
  return model;
}

export const annotationsOf = (model) =>
  [...model.objects].map(({ geometry }) => geometry).filter((geometry) => "dimStyleId" in geometry);

/** The points of the model that an annotation is anchored to, in the order that rhino3dm gives them. */
export function anchorsOf(annotation) {
  const along = ([x, y], distance) => [x * distance, y * distance];
  const points = {
    ON_Leader: () => annotation.points,
    ON_DimLinear: () => [[0, 0], annotation.endPoint],
    ON_DimAngular: () => [
      [0, 0],
      along(annotation.startDirection, annotation.startOffset),
      along(annotation.endDirection, annotation.endOffset),
    ],
    ON_DimRadial: () => [[0, 0], annotation.radiusPoint],
    ON_DimOrdinate: () => [[0, 0], annotation.measuredPoint, annotation.leaderPoint],
  }[annotation.type]?.() ?? [[0, 0]];
  return points.map((point) => annotation.plane.pointAt(...point));
}

/** The same as {@link rhinoFacts}, from our own reading. */
export function ourFacts(model) {
  return annotationsOf(model).map((annotation) => {
    const style = annotation.effectiveStyle(
      model.dimStyles.byId(annotation.dimStyleId) ?? builtInDimStyle(annotation.dimStyleId),
    );
    return {
      type: annotation.type,
      anchors: anchorsOf(annotation),
      text: "measurement" in annotation ? undefined : annotation.plainText,
      angle: annotation.type === "ON_DimAngular" ? annotation.measurement : undefined,
      styleName: style.name,
      shownHeight: style.textHeight * (annotation.allowTextScaling ? style.dimScale : 1),
    };
  });
}

const RHINO_ANCHORS = {
  DimLinear: ["defpt1", "defpt2"],
  DimAngular: ["centerpt", "defpt1", "defpt2"],
  DimRadial: ["centerpt", "radiuspt"],
  DimOrdinate: ["basept", "defpt", "leaderpt"],
};

/** What rhino3dm says of each annotation in a file. */
export function rhinoFacts(bytes) {
  return withRhino(bytes, (file) =>
    entriesOf(file.objects())
      .map((object) => object.geometry())
      .filter((geometry) => geometry instanceof rhino.AnnotationBase)
      .map((annotation) => {
        const type = annotation.constructor.name;
        const style = file.dimstyles().findId(annotation.dimensionStyleId);
        const { points, plainText } = annotation;
        return {
          type: `ON_${type}`,
          anchors: (RHINO_ANCHORS[type]?.map((name) => points[name]) ?? points)?.map(({ X, Y, Z }) => [X, Y, Z]) ?? [
            annotation.plane.origin,
          ],
          text: annotation instanceof rhino.Dimension ? undefined : plainText.replaceAll("\r\n", "\n"),
          angle: annotation.angle,
          styleName: style.name,
          shownHeight: annotation.getTextHeight(style) * annotation.getDimensionScale(style),
          isValid: annotation.isValid,
        };
      }),
  );
}

/** The file as rhino3dm saves it for a Rhino release. */
export function savedByRhino(bytes, version) {
  return withRhino(bytes, (file) => {
    // rhino3dm saves an old text empty unless it has been looked at.
    for (const object of entriesOf(file.objects())) object.geometry().plainText;
    const options = new rhino.File3dmWriteOptions();
    options.version = version;
    return file.toByteArrayOptions(options);
  });
}

/** Compares with numbers rounded, leaving out some keys. */
export function expectAlike(actual, expected, ...ignored) {
  const rounded = (value) =>
    JSON.parse(
      JSON.stringify(value, (key, item) =>
        ignored.includes(key) ? undefined : typeof item === "number" ? Math.round(item * 1e7 + 0.1234) / 1e7 : item,
      ),
    );
  expect(rounded(actual)).toEqual(rounded(expected));
}
