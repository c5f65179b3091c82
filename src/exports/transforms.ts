export { type Transformed, type TransformGeometryOptions, transformGeometry } from "../transforms/transform-geometry";
export { transformAttributes, transformObjects } from "../transforms/transform-objects";
