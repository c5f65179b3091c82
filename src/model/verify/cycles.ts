/** Returns one node of each ring that a depth-first search meets. It uses no recursion, as chains may be very long. */
export function nodesOnCycles<Node>(edges: ReadonlyMap<Node, Iterable<Node>>): Set<Node> {
  const found = new Set<Node>();
  const isOpen = new Map<Node, boolean>();
  const stack: [Node, Iterator<Node>][] = [];
  const enter = (node: Node): void => {
    if (isOpen.get(node)) found.add(node);
    if (isOpen.has(node)) return;
    isOpen.set(node, true);
    stack.push([node, (edges.get(node) ?? [])[Symbol.iterator]()]);
  };
  for (const root of edges.keys()) {
    enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const step = top[1].next();
      if (!step.done) enter(step.value);
      else {
        isOpen.set(top[0], false);
        stack.pop();
      }
    }
  }
  return found;
}
