import type { Archive } from "../../archive/archive";
import { Typecode } from "../../archive/typecodes";
import type { ON_Interval } from "../../math/vector";
import type { ON_Mesh } from "./mesh";
import { curvatureStatsLayout, type MeshHints } from "./mesh-hints";
import { meshParametersLayout, ON_MeshParameters } from "./mesh-parameters";

/** openNURBS reads nothing after the surface parameters in files with an earlier stamp. */
export const FIRST_VERSION_WITH_MAPPING_TAG = 200606010;

function domainsLayout(archive: Archive, domains: ON_Mesh["surfaceDomains"]): [ON_Interval, ON_Interval] {
  return [archive.interval(domains[0]), archive.interval(domains[1])];
}

/** Lays out what stands between a mesh's counts and its faces. */
export function meshHeaderLayout(archive: Archive, mesh: ON_Mesh, hints: MeshHints): void {
  mesh.packedTextureDomains = domainsLayout(archive, mesh.packedTextureDomains);
  mesh.surfaceDomains = domainsLayout(archive, mesh.surfaceDomains);
  mesh.surfaceSize = archive.point2d(mesh.surfaceSize);
  hints.floatBoxes = archive.numbers(Float32Array, 16, hints.floatBoxes);
  hints.closed = archive.int32(hints.closed);
  if (archive.bool(mesh.parameters !== undefined)) {
    const owner = mesh.parameters ?? new ON_MeshParameters();
    mesh.parameters = archive.chunk(Typecode.anonymous, () => meshParametersLayout(archive, owner), { owner });
  }
  curvatureStatsLayout(archive, hints);
}

export function topologyHintsLayout(archive: Archive, hints: MeshHints): void {
  hints.manifold = archive.uint8(hints.manifold);
  hints.oriented = archive.uint8(hints.oriented);
  hints.solid = archive.uint8(hints.solid);
}
