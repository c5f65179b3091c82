import { BoxBuilder, boxCenter } from "../../math/bounding-box";
import { ON_Xform } from "../../math/xform";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import { transformedDecal } from "../../render-content/carry/transform";
import type { ReportProblem } from "./display-options";
import type { Drawable, Drawing } from "./drawings";
import type { Finishes } from "./finishes";
import { elementCount, transformedShape } from "./shape";

/** Each instance with decals has its block expanded for them, which other instances are spared. */
const MAX_ELEMENTS = 2_000_000;

/** What this needs of a node of the scene. */
interface Branch {
  readonly visible: boolean;
  readonly drawing?: Drawing;
  readonly xform?: ON_Xform;
  readonly children: readonly Branch[];
  readonly size: { readonly nodes: number; readonly elements: number };
}

function* drawablesIn({ children }: Branch, xform: ON_Xform): Generator<Drawable> {
  for (const child of children.filter(({ visible }) => visible)) {
    for (const { shape, finish } of child.drawing?.drawables ?? [])
      yield { shape: transformedShape(shape, xform), finish };
    if (child.xform) yield* drawablesIn(child, xform.multiply(child.xform));
  }
}

/** An instance with one more child, which shows the instance's own decals on the members of its block. */
export function withInstanceDecals<Node extends Branch>(
  node: Node,
  attributes: Readonly<ON_3dmObjectAttributes>,
  finishes: Finishes,
  report: ReportProblem,
): Node {
  const { content } = finishes;
  const decals = content?.decalsOf(attributes, report) ?? [];
  const toBlock = decals.length > 0 && node.xform?.inverse();
  if (!content || !toBlock) return node;
  if (node.size.elements > MAX_ELEMENTS) {
    report("decal-not-shown", `its decals are not shown: its block has more than ${MAX_ELEMENTS} triangles.`);
    return node;
  }
  const all = [...drawablesIn(node, ON_Xform.identity)];
  const bodies = all.filter(({ finish }) => !finish.isDecal);
  const inBlock = decals.map((decal) => transformedDecal(decal, toBlock));
  const shown = content.shown(
    inBlock,
    bodies.map(({ shape }) => shape),
    report,
    bodies.length < all.length ? 2 : 0,
  );
  if (shown.length === 0) return node;
  const drawables = shown.map((decal) => ({
    shape: decal.shape,
    finish: finishes.ofDecal(decal, bodies[decal.on].finish),
  }));
  const center = boxCenter(shown.reduce((box, { shape }) => box.addPoints(shape.positions), new BoxBuilder()));
  const elements = shown.reduce((sum, { shape }) => sum + elementCount(shape), 0);
  const drawing = { drawables, center, userStrings: new Map() };
  const child = { ...node, name: "decals", xform: undefined, children: [], drawing, size: { nodes: 1, elements } };
  return {
    ...node,
    children: [...node.children, child],
    size: { nodes: node.size.nodes + 1, elements: node.size.elements + elements },
  };
}
