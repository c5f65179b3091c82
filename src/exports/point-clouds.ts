export { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
export { transformPointCloud } from "../transforms/geometry/transform-point-cloud";
