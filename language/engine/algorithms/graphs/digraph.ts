/** A directed graph: the arrows out of `node` lead to `heads[start[node]]` up to `heads[start[node + 1]]`. */
export interface Digraph {
  readonly start: Int32Array;
  readonly heads: Int32Array;
}

export type Arrow = (tail: number, head: number) => void;

/** `draw` is called twice, to count the arrows and then to store them, so that no list of them is kept. */
export function digraph(nodes: number, draw: (arrow: Arrow) => void): Digraph {
  const start = new Int32Array(nodes + 1);
  draw((tail) => start[tail + 1]++);
  for (let node = 0; node < nodes; node++) start[node + 1] += start[node];
  const heads = new Int32Array(start[nodes]);
  const next = start.slice();
  draw((tail, head) => (heads[next[tail]++] = head));
  return { start, heads };
}

/**
 * For each node, a number that it shares with just the nodes of its strongly connected component.
 * Tarjan's algorithm (1972), with its own stack. Linear in the nodes and the arrows.
 */
export function strongComponents({ start, heads }: Digraph): Int32Array {
  const nodes = start.length - 1;
  const [component, visit, low] = [new Int32Array(nodes), new Int32Array(nodes), new Int32Array(nodes)];
  const [path, open] = [new Int32Array(nodes), new Int32Array(nodes)];
  const next = start.slice();
  let [visits, depth, opened] = [0, 0, 0];
  const enter = (node: number): void => {
    visit[node] = low[node] = ++visits;
    path[depth++] = open[opened++] = node;
  };
  for (let root = 0; root < nodes; root++) {
    if (visit[root] === 0) enter(root);
    while (depth > 0) {
      const node = path[depth - 1];
      if (next[node] < start[node + 1]) {
        const head = heads[next[node]++];
        if (visit[head] === 0) enter(head);
        else if (component[head] === 0) low[node] = Math.min(low[node], visit[head]);
        continue;
      }
      if (--depth > 0) low[path[depth - 1]] = Math.min(low[path[depth - 1]], low[node]);
      if (low[node] < visit[node]) continue;
      while (component[node] === 0) component[open[--opened]] = visit[node];
    }
  }
  return component;
}

/** 1 for each node to which a path leads from a source. Linear in the nodes and the arrows. */
export function reachableFrom({ start, heads }: Digraph, sources: readonly number[]): Uint8Array {
  const reached = new Uint8Array(start.length - 1);
  const stack = [...sources];
  for (const source of sources) reached[source] = 1;
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    for (let arrow = start[node]; arrow < start[node + 1]; arrow++) {
      if (!reached[heads[arrow]]) stack.push(heads[arrow]);
      reached[heads[arrow]] = 1;
    }
  }
  return reached;
}

/** The nodes of a shortest path, both ends included. There must be one. */
export function shortestPath({ start, heads }: Digraph, from: number, to: number): number[] {
  const before = new Int32Array(start.length - 1).fill(-1);
  const queue = new Int32Array(before.length);
  before[from] = queue[0] = from;
  for (let [read, written] = [0, 1]; before[to] < 0; read++) {
    for (let arrow = start[queue[read]]; arrow < start[queue[read] + 1]; arrow++) {
      if (before[heads[arrow]] >= 0) continue;
      before[heads[arrow]] = queue[read];
      queue[written++] = heads[arrow];
    }
  }
  const path = [to];
  for (let node = to; node !== from; node = before[node]) path.push(before[node]);
  return path.reverse();
}
