// Breadth-first search over a grid, with pairs as keys.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const size = 800;
const walls = new Set(Array.from({ length: 130000 }, () => String([1 + draw(size - 1), 1 + draw(size - 1)])));
const steps = new Map([["0,0", 0]]);
const queue = [[0, 0]];
while (queue.length > 0) {
  const [x, y] = queue.shift();
  for (const [nx, ny] of [[x + 1, y], [x, y + 1], [x - 1, y], [x, y - 1]]) {
    const key = `${nx},${ny}`;
    if (nx >= 0 && nx < size && ny >= 0 && ny < size && !walls.has(key) && !steps.has(key)) {
      steps.set(key, steps.get(`${x},${y}`) + 1);
      queue.push([nx, ny]);
    }
  }
}
console.log(steps.size, [...steps.values()].reduce((a, b) => Math.max(a, b)));
console.log((performance.now() - started) / 1000);
