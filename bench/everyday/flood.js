// Breadth-first search over a grid, with text keys.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const size = 650;
const walls = Array.from({ length: size }, () => Array.from({ length: size }, () => draw(10) < 2));
const steps = new Map([["0,0", 0]]);
const queue = [[0, 0]];
while (queue.length > 0) {
  const [x, y] = queue.shift();
  const here = steps.get(`${x},${y}`);
  for (const [dx, dy] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) {
    const [nx, ny] = [x + dx, y + dy];
    if (nx < 0 || ny < 0 || nx >= size || ny >= size || walls[ny][nx]) continue;
    const key = `${nx},${ny}`;
    if (!steps.has(key)) {
      steps.set(key, here + 1);
      queue.push([nx, ny]);
    }
  }
}
console.log(steps.size, [...steps.values()].reduce((a, b) => Math.max(a, b)));
console.log((performance.now() - started) / 1000);
