// Recursive calls on integers.

function fib(n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

function paths(right, down) {
  if (right === 0 || down === 0) return 1;
  return paths(right - 1, down) + paths(right, down - 1);
}

function main() {
  return fib(34) + paths(12, 12);
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
