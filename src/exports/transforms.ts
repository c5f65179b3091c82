export { modelSpaceObjects } from "../transforms/object-space";
export type { BoxAxis, BoxSide, BoxSides, ScaleBoxHandle } from "../transforms/scale-box/handles";
export type { ObjectSnap, SnapOptions } from "../transforms/scale-box/object-snaps";
export {
  type DragOptions,
  type DragPreview,
  ScaleBox,
  type ScaleBoxOptions,
  type ScaleBoxPreview,
} from "../transforms/scale-box/scale-box";
export type { SnapKind } from "../transforms/scale-box/snap-points";
export type { BoxSizes, ResizeOptions } from "../transforms/scale-box/stretch";
export { type Transformed, type TransformGeometryOptions, transformGeometry } from "../transforms/transform-geometry";
export { transformAttributes, transformObjects } from "../transforms/transform-objects";
export { type ChangeUnitsOptions, changeUnits } from "../transforms/units/change-units";
