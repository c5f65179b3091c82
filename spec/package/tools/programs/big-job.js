// A job that is big enough to ask how much memory is free.
import { gatherPoints, ON_PointCloud, ONX_Model } from "opennurbs-ts";

const model = new ONX_Model();
model.objects.add(new ON_PointCloud({ points: new Float64Array(3_000_000) }));
console.log(gatherPoints(model).cloud.pointCount === 1_000_000);
