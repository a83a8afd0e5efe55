/**
 * The strongly connected components of a graph on the nodes 0, 1, 2, … (Tarjan 1972), in linear time and
 * without recursion. Returns each node's component. An arrow never leads to a component of a higher number.
 */
export function components(arrows: readonly (readonly number[])[]): Int32Array {
  const component = new Int32Array(arrows.length).fill(-1);
  const visit = new Int32Array(arrows.length);
  const low = new Int32Array(arrows.length);
  const followed = new Int32Array(arrows.length);
  const unplaced: number[] = [];
  let [visits, count] = [0, 0];
  for (let root = 0; root < arrows.length; root++) {
    const path = visit[root] === 0 ? [root] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (visit[node] === 0) {
        visit[node] = low[node] = ++visits;
        unplaced.push(node);
      }
      if (followed[node] === arrows[node].length) {
        path.pop();
        if (low[node] < visit[node]) continue;
        while (component[node] < 0) component[unplaced.pop()!] = count;
        count++;
      } else if (visit[arrows[node][followed[node]]] === 0) {
        path.push(arrows[node][followed[node]]);
      } else {
        const next = arrows[node][followed[node]++];
        if (component[next] < 0) low[node] = Math.min(low[node], low[next]);
      }
    }
  }
  return component;
}
