import { OpenNurbsError } from "../errors";
import { isAnnotation, type ON_Annotation } from "../geometry/annotations/annotation";
import { builtInDimStyle } from "../geometry/annotations/built-in-styles";
import type { ON_Geometry } from "../geometry/geometry";
import { addGeometryToBox } from "../geometry/geometry-box";
import type { BoxBuilder } from "../math/bounding-box";
import { ON_Xform } from "../math/xform";
import { ONX_Model } from "../model/model";
import { BlockGraph, instanceOf } from "../model/nesting/block-graph";
import { ModelObject } from "../model/objects/model-object";
import { checkScaledLimit, expandedCost } from "../scene/costs";
import type { BoxSetting, Fonts } from "../scene/fonts";
import { expandScene, type SceneLeaf } from "../scene/walk-scene";
import { blockLeaves, curvesOf } from "./curves";
import { Typesetter } from "./typesetter";

/** The classes whose objects are worth decoding. */
const ANNOTATION_TYPE = /^ON_(Text|Leader|Dim[A-Z]\w+|Centermark)$/;

/** Each is laid out anew wherever a block places it. */
const MAX_PLACED_ANNOTATIONS = 100_000;

function checkAnnotationCount(model: ONX_Model, subjects: readonly (Readonly<ON_Geometry> | ModelObject)[]): void {
  const countIn = expandedCost(new BlockGraph(model), ({ object }) => Number(ANNOTATION_TYPE.test(object.storedType)));
  const count = subjects.reduce((sum, subject) => {
    if (subject instanceof ModelObject) return sum + countIn(instanceOf(subject));
    return subject.type === "ON_InstanceRef" ? sum + countIn(subject) : sum;
  }, 0);
  checkScaledLimit(model, count, MAX_PLACED_ANNOTATIONS, (limit) => `more than ${limit} annotations to lay out`);
}

/** What `Fonts.addToBox` does. An annotation that draws nothing counts as it does without fonts. */
export function addAnnotationsToBox(
  fonts: Fonts,
  box: BoxBuilder,
  subjects: readonly (Readonly<ON_Geometry> | ModelObject)[],
  setting: BoxSetting,
): void {
  const { model = new ONX_Model(), xform: toBox = ON_Xform.identity, tolerance } = setting;
  checkAnnotationCount(model, subjects);
  const typesetter = new Typesetter(model, { fonts });
  const add = (subject: ModelObject | ON_Annotation, xform: ON_Xform, instances?: readonly ModelObject[]): void => {
    const geometry = (subject instanceof ModelObject ? subject.peekGeometry() : subject) as ON_Geometry;
    if (!isAnnotation(geometry)) return;
    if (!setting.model && !builtInDimStyle(geometry.dimStyleId)) {
      throw new OpenNurbsError("invalid-argument", "The box of a text needs its style: pass the model option.");
    }
    const layout = typesetter.layOut(subject, { instances }, geometry);
    const curves = curvesOf(layout);
    for (const drawn of curves.length > 0 ? curves : [geometry]) addGeometryToBox(box, drawn, xform, tolerance);
    for (const leaf of layout.blocks.flatMap((block) => blockLeaves(model, block))) {
      addGeometryToBox(
        box,
        leaf.object.peekGeometry() as Parameters<typeof addGeometryToBox>[1],
        xform.multiply(leaf.xform),
        tolerance,
      );
    }
  };
  const addLeaves = (leaves: Iterable<SceneLeaf>): void => {
    for (const { object, xform, instances } of leaves) {
      if (ANNOTATION_TYPE.test(object.storedType)) add(object, toBox.multiply(xform), instances);
    }
  };
  addLeaves(expandScene(model, { objects: subjects.filter((subject) => subject instanceof ModelObject) }));
  for (const subject of subjects as readonly (ON_Geometry | ModelObject)[]) {
    if (subject instanceof ModelObject) continue;
    if (subject.type === "ON_InstanceRef") addLeaves(blockLeaves(model, subject));
    else if (isAnnotation(subject)) add(subject, toBox);
  }
}
