/** Lists what a node of a graph points at. */
export type EdgesOf<Node> = (node: Node) => Iterable<Node>;

/** Options of {@link dependenciesFirst}. */
export interface OrderOptions<Node> {
  /** The nodes to pass over. Each one that is visited is added. */
  seen?: Set<Node>;
  /** Hears of a ring: the nodes of `path` from `start` on. The edge that closes it is not followed. */
  onRing?: (path: readonly Node[], start: number) => void;
}

/** All that the roots lead to, each after what it points at. It uses no recursion, as chains may be very long. */
export function dependenciesFirst<Node>(
  roots: Iterable<Node>,
  edgesOf: EdgesOf<Node>,
  { seen = new Set(), onRing }: OrderOptions<Node> = {},
): Node[] {
  const order: Node[] = [];
  const depths = new Map<Node, number>();
  const path: Node[] = [];
  const edges = [roots[Symbol.iterator]()];
  while (edges.length > 0) {
    const { done, value } = edges[edges.length - 1].next();
    if (done) {
      edges.pop();
      if (edges.length === 0) break;
      depths.delete(path[path.length - 1]);
      order.push(path.pop() as Node);
    } else if (depths.has(value)) onRing?.(path, depths.get(value) as number);
    else if (!seen.has(value)) {
      seen.add(value);
      depths.set(value, path.push(value) - 1);
      edges.push(edgesOf(value)[Symbol.iterator]());
    }
  }
  return order;
}

/** The groups of nodes in which each leads to every other and to itself, by Kosaraju's method. */
export function ringGroups<Node>(roots: Iterable<Node>, edgesOf: EdgesOf<Node>): Node[][] {
  const order = dependenciesFirst(roots, edgesOf);
  const sources = new Map(order.map((node): [Node, Node[]] => [node, []]));
  for (const node of order) for (const target of edgesOf(node)) sources.get(target)?.push(node);
  const sourcesOf = (node: Node): Node[] => sources.get(node) ?? [];
  const seen = new Set<Node>();
  return order
    .reverse()
    .map((node) => dependenciesFirst([node], sourcesOf, { seen }))
    .filter((group) => group.length > 1 || sourcesOf(group[0]).includes(group[0]));
}

/** One node of each ring that a search from every node meets: the one that the ring leads back to. */
export function nodesOnCycles<Node>(edges: ReadonlyMap<Node, Iterable<Node>>): Set<Node> {
  const found = new Set<Node>();
  dependenciesFirst(edges.keys(), (node) => edges.get(node) ?? [], { onRing: (path, start) => found.add(path[start]) });
  return found;
}
