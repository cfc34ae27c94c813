// Conway's game of life, on a set of living cells.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

let alive = new Set(Array.from({ length: 4000 }, () => `${draw(100)},${draw(100)}`));
for (let round = 0; round < 170; round++) {
  const around = new Map();
  for (const key of alive) {
    const [x, y] = key.split(",").map(Number);
    for (let dx = -1; dx <= 1; dx++) {
      for (let dy = -1; dy <= 1; dy++) {
        const cell = `${(x + dx + 100) % 100},${(y + dy + 100) % 100}`;
        if (dx !== 0 || dy !== 0) around.set(cell, (around.get(cell) ?? 0) + 1);
      }
    }
  }
  alive = new Set([...around].filter(([cell, n]) => n === 3 || (n === 2 && alive.has(cell))).map(([cell]) => cell));
}
console.log(alive.size);
console.log((performance.now() - started) / 1000);
