// A job that is big enough to ask how much memory is free.
import { pointCloudFromPoints, writePly } from "opennurbs-ts";

console.log(writePly(pointCloudFromPoints(new Float64Array(3_000_000)), { precision: "double" }).length > 24e6);
