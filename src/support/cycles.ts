interface SearchFrame<T> {
  node: T;
  edges: Iterator<T>;
  index: number;
  lowest: number;
}

/**
 * The strongly connected components of a graph, each listed after all that it leads to (Tarjan's algorithm).
 * It keeps its own stack, as a chain of models can be longer than the call stack.
 */
export function connectedGroups<T>(nodes: Iterable<T>, edgesOf: (node: T) => Iterable<T>): T[][] {
  const groups: T[][] = [];
  const indexes = new Map<T, number>();
  const open: T[] = [];
  const frames: SearchFrame<T>[] = [];
  const enter = (node: T): void => {
    const index = open.push(node) - 1;
    indexes.set(node, index);
    frames.push({ node, edges: edgesOf(node)[Symbol.iterator](), index, lowest: index });
  };

  for (const start of nodes) {
    if (!indexes.has(start)) enter(start);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const edge = frame.edges.next();
      if (!edge.done) {
        const index = indexes.get(edge.value);
        if (index === undefined) enter(edge.value);
        else frame.lowest = Math.min(frame.lowest, index);
        continue;
      }
      frames.pop();
      const caller = frames.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, frame.lowest);
      if (frame.lowest < frame.index) continue;
      const group = open.splice(frame.index);
      for (const member of group) indexes.set(member, Infinity);
      groups.push(group);
    }
  }
  return groups;
}
