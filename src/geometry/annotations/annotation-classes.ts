import type { Archive } from "../../archive/archive";
import { type ClassCodec, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { point2dArrayLayout } from "../../archive/id-list";
import type { ON_UUID } from "../../bytes/uuid";
import { counted } from "../../math/enumeration";
import { isSetValue, UNSET_VALUE } from "../../math/vector";
import type { AnnotationBase } from "./annotation-base";
import { annotationLayout, dimensionLayout } from "./annotation-layout";
import { ON_Centermark, ON_DimAngular, ON_DimLinear, ON_DimOrdinate, ON_DimRadial } from "./dimensions";
import { oldAnnotationCodecs } from "./old/old-annotation-classes";
import { ON_Leader, ON_Text } from "./text";
import { textDotCodecs } from "./text-dot";

/** The numbers of `ON::AnnotationType`. */
const Kind = {
  aligned: 1,
  lines: 2,
  diameter: 3,
  radius: 4,
  rotated: 5,
  ordinate: 6,
  mark: 8,
  text: 9,
  leader: 10,
  "three-points": 11,
};
const AXES = /* @__PURE__ */ counted<ON_DimOrdinate["axis"]>("auto", "x", "y");

function annotationClass<T extends AnnotationBase>(
  Class: new () => T,
  classId: ON_UUID,
  layout: (archive: Archive, annotation: T) => unknown,
): ClassCodec<T> {
  return defineClass(Class, [classId], (archive, owner) => {
    const minor = owner.type === "ON_Leader" ? 1 : 0;
    archive.versionedChunk({ major: 1, minor, owner }, () => layout(archive, owner));
  });
}

/** Lays out the shared part of a dimension that is of one of two kinds. */
function twoKindLayout<T extends ON_DimLinear | ON_DimAngular | ON_DimRadial>(
  archive: Archive,
  dimension: T,
  kinds: T["kind"][],
): void {
  if (!kinds.includes(dimension.kind)) archive.fail(`"${dimension.kind}" is not one of: ${kinds.join(", ")}.`);
  const stored = dimensionLayout(archive, dimension, Kind[dimension.kind]);
  dimension.kind = kinds.find((kind) => Kind[kind] === stored) ?? dimension.kind;
}

function optionalDouble(archive: Archive, value: number | undefined): number | undefined {
  const stored = archive.double(value ?? UNSET_VALUE);
  return isSetValue(stored) ? stored : undefined;
}

function modernCodecs(): ClassCodec[] {
  return [
    annotationClass(ON_Text, "57376349-62a9-4a16-b411-a46bcd544790", (archive, text) =>
      annotationLayout(archive, text, Kind.text),
    ),
    annotationClass(ON_Leader, "945bf594-6ff9-4f5c-bfc0-b3af528f29d2", (archive, leader) => {
      annotationLayout(archive, leader, Kind.leader);
      leader.points = point2dArrayLayout(archive, leader.points);
    }),
    annotationClass(ON_DimLinear, "e550882b-f44d-4154-a1ef-6e50cbbbf543", (archive, linear) => {
      twoKindLayout(archive, linear, ["aligned", "rotated"]);
      fieldRun(archive, linear, "point2d", "endPoint", "linePoint");
    }),
    annotationClass(ON_DimAngular, "d417786b-f6cd-4f12-9e1f-063f414dbeb6", (archive, angular) => {
      twoKindLayout(archive, angular, ["lines", "three-points"]);
      fieldRun(archive, angular, "point2d", "startDirection", "endDirection");
      fieldRun(archive, angular, "double", "startOffset", "endOffset");
      fieldRun(archive, angular, "point2d", "linePoint");
    }),
    annotationClass(ON_DimRadial, "fc749c2f-4c00-41fd-9840-26d94f047ad3", (archive, radial) => {
      twoKindLayout(archive, radial, ["radius", "diameter"]);
      fieldRun(archive, radial, "point2d", "radiusPoint", "linePoint");
    }),
    annotationClass(ON_DimOrdinate, "03124828-4c9b-4d28-9a82-664ddde7a14f", (archive, ordinate) => {
      dimensionLayout(archive, ordinate, Kind.ordinate);
      ordinate.axis = archive.enumeration(AXES, ordinate.axis);
      fieldRun(archive, ordinate, "point2d", "measuredPoint", "leaderPoint");
      ordinate.kinkOffset1 = optionalDouble(archive, ordinate.kinkOffset1);
      ordinate.kinkOffset2 = optionalDouble(archive, ordinate.kinkOffset2);
    }),
    annotationClass(ON_Centermark, "d46767ba-7e8f-4d9d-9a92-66050219a5b9", (archive, mark) => {
      if (!archive.reading && archive.archiveVersion < 60)
        archive.lose("drafting", "the centre mark, which only Rhino 6 and later show");
      dimensionLayout(archive, mark, Kind.mark);
      fieldRun(archive, mark, "double", "radius");
    }),
  ];
}

// The first codec that will write an object gets it, so the old classes come first.
function allCodecs(): ClassCodec[] {
  return [...oldAnnotationCodecs(), ...modernCodecs(), ...textDotCodecs];
}

/** Annotations and text dots of every archive version. */
export const annotationCodecs: readonly ClassCodec[] = /* @__PURE__ */ allCodecs();
