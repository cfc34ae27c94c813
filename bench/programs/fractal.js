// Float arithmetic in a tight loop: how soon points escape the Mandelbrot set.

function escape(cx, cy) {
  let x = 0;
  let y = 0;
  for (let step = 0; step < 100; step++) {
    if (x * x + y * y > 4) return step;
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
  }
  return 100;
}

function main() {
  const size = 500;
  let total = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      total += escape((3 * column) / size - 2, (2 * row) / size - 1);
    }
  }
  return total;
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
