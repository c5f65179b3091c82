import { type ClassCodec, defineClass, defineStandIn } from "../../archive/class-record";
import { trusted } from "../../checks/fields";
import { ON_PointCloud, pointCloudCodecs } from "../point-cloud/point-cloud";
import { ON_Point } from "./point";
import type { ON_PointGrid } from "./point-grid";

const pointCodec = /* @__PURE__ */ defineClass(ON_Point, ["c3101a1d-f157-11d3-bfe7-0010830122f0"], (archive, point) => {
  archive.packedVersion(1, 0);
  point.location = archive.point(point.location);
});

const POINT_CLOUD_CLASS_ID = "2488f347-f8fa-11d3-bfec-0010830122f0";

/** openNURBS can neither write nor read a grid. */
const pointGridCodec = /* @__PURE__ */ defineStandIn<ON_PointGrid>("ON_PointGrid", POINT_CLOUD_CLASS_ID, {
  write(writer, { points, rowCount, columnCount }) {
    if (points.length !== 3 * rowCount * columnCount) {
      writer.fail(`A grid of ${rowCount} by ${columnCount} points cannot have ${points.length} coordinates.`);
    }
    writer.lose("geometry", "the rows and columns of a point grid, which 3dm files can hold only as a point cloud");
    pointCloudCodecs[0].write(writer, new ON_PointCloud(trusted({ points })));
  },
});

/** The codecs of points and point grids. */
export const pointCodecs: readonly ClassCodec<ON_Point | ON_PointGrid>[] = [pointCodec, pointGridCodec];
