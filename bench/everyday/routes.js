// Dijkstra's shortest paths between towns, with a heap.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const towns = 30000;
const roads = Array.from({ length: towns }, () => Array.from({ length: 5 }, () => [draw(towns), 1 + draw(99)]));
function push(heap, item) {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1][0] > item[0]; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = item;
}
function pop(heap) {
  const [least, last] = [heap[0], heap.pop()];
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1][0] < heap[child][0]) child++;
    if (heap[child][0] >= last[0]) break;
    heap[at] = heap[child];
  }
  if (heap.length > 0) heap[at] = last;
  return least;
}
let total = 0;
for (let start = 0; start < 10; start++) {
  const best = new Map([[start, 0]]);
  const open = [[0, start]];
  while (open.length > 0) {
    const [cost, town] = pop(open);
    if (cost > best.get(town)) continue;
    for (const [next, length] of roads[town]) {
      if (!best.has(next) || cost + length < best.get(next)) {
        best.set(next, cost + length);
        push(open, [cost + length, next]);
      }
    }
  }
  for (const cost of best.values()) total += cost;
}
console.log(total);
console.log((performance.now() - started) / 1000);
