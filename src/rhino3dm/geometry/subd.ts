import { ON_SubD, subdivideSubD } from "../../index";
import { GeometryBase, tryReplace } from "./geometry-base";

/** A subdivision surface. */
export class SubD extends GeometryBase<ON_SubD> {
  constructor() {
    super(new ON_SubD());
  }

  /** True if two faces use each edge, one in each direction. */
  get isSolid(): boolean {
    const { faceEdges, edgeCount } = this.inner;
    return edgeCount > 0 && faceEdges.length === 2 * edgeCount && new Set(faceEdges).size === faceEdges.length;
  }

  get faceCount(): number {
    return this.inner.faceCount;
  }

  get edgeCount(): number {
    return this.inner.edgeCount;
  }

  get vertexCount(): number {
    return this.inner.vertexCount;
  }

  get sharpEdgeCount(): number {
    const { edgeSharpness, edgeTags } = this.inner;
    return edgeTags.filter((_, edge) => edgeSharpness[2 * edge] + edgeSharpness[2 * edge + 1] > 0).length;
  }

  subdivide(levels = 1): boolean {
    return levels >= 1 && tryReplace(this, () => subdivideSubD(this.inner, levels));
  }

  /** There is no cache. */
  clearEvaluationCache(): void {}

  /** Tags are always up to date, so none changes. */
  updateAllTagsAndSectorCoefficients(): number {
    return 0;
  }
}
