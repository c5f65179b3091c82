import { type ClassCodec, defineClass } from "../../archive/class-record";
import { ON_Point } from "./point";
import type { ON_PointGrid } from "./point-grid";

const pointCodec = /* @__PURE__ */ defineClass<ON_Point>({
  classIds: ["c3101a1d-f157-11d3-bfe7-0010830122f0"],
  type: "ON_Point",
  blank: () => new ON_Point(),
  layout(archive, point) {
    archive.packedVersion(1, 0);
    point.location = archive.point(point.location);
  },
});

/** The codecs of points and point grids. */
export const pointCodecs: readonly ClassCodec<ON_Point | ON_PointGrid>[] = [pointCodec];
