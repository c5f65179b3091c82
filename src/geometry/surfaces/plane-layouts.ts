import type { Archive } from "../../archive/archive";
import { idArrayLayout, idListLayout, indexArrayLayout } from "../../archive/id-list";
import { taggedFields, taggedTable } from "../../archive/tagged-fields";
import { Typecode } from "../../archive/typecodes";
import { NIL_UUID } from "../../bytes/uuid";
import { checkedLayout } from "../nurbs/checked-layout";
import { isIncreasing } from "../nurbs/knots";
import { ON_ClippingPlane, type ON_ClippingPlaneSurface } from "./clipping-plane";
import type { RectangleSurface } from "./plane-surface";

/** Before there was a flag, this depth meant none. */
export const UNSET_DEPTH = /* @__PURE__ */ Math.fround(1.234321e38);

export const planeSurfaceLayout = /* @__PURE__ */ checkedLayout<RectangleSurface>(
  ({ domains, extents }) =>
    !(domains.every(isIncreasing) && extents.every(isIncreasing)) && "has a domain or an extent that does not increase",
  (archive, surface) => {
    const minor = archive.packedVersion(1, 1);
    surface.plane = archive.plane(surface.plane);
    const { domains, extents } = surface;
    for (let i = 0; i < 2; i++) domains[i] = archive.interval(domains[i]);
    for (let i = 0; i < 2; i++) extents[i] = minor >= 1 ? archive.interval(extents[i]) : domains[i];
  },
);

const LIST_FIELDS = /* @__PURE__ */ taggedTable(ON_ClippingPlane, [
  [10, idArrayLayout, "objectIds"],
  [11, indexArrayLayout, "layerIndices"],
  [12, "bool", "isExclusionList"],
  [13, "bool", "listsEnabled"],
]);

function clippingLayout(archive: Archive, clipping: ON_ClippingPlane): void {
  archive.versionedChunk({ major: 1, minor: 5, owner: clipping }, (minor) => {
    const firstViewport = archive.uuid(clipping.viewportIds[0] ?? NIL_UUID);
    clipping.planeId = archive.uuid(clipping.planeId);
    clipping.plane = archive.plane(clipping.plane);
    clipping.enabled = archive.bool(clipping.enabled);
    clipping.viewportIds =
      minor >= 1 ? idListLayout(archive, clipping.viewportIds, clipping, "viewports") : [firstViewport];
    if (minor >= 2) clipping.depth = archive.double(clipping.depth);
    if (minor >= 4) clipping.depthEnabled = archive.bool(clipping.depthEnabled);
    else if (minor >= 2) {
      clipping.depthEnabled = clipping.depth >= 0 && clipping.depth !== UNSET_DEPTH;
      if (!clipping.depthEnabled) clipping.depth = 0;
    }
    if (minor >= 5) taggedFields(archive, clipping, LIST_FIELDS);
  });
}

export function clippingSurfaceLayout(archive: Archive, surface: ON_ClippingPlaneSurface): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: surface }, () => {
    archive.chunk(Typecode.anonymous, () => planeSurfaceLayout(archive, surface), { owner: surface, slot: "plane" });
    clippingLayout(archive, surface.clipping);
  });
}
