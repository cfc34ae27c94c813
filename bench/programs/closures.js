// Closures that are made, composed and called, one of them with state.

function counter() {
  let count = 0;
  return (step) => (count += step);
}

const adder = (amount) => (x) => x + amount;

const compose = (first, second) => (x) => second(first(x));

function main() {
  let total = 0;
  for (let round = 0; round < 200000; round++) {
    const tick = counter();
    const shift = compose(adder(round), adder(3));
    for (let i = 0; i < 20; i++) total += shift(tick(i)) % 11;
  }
  return total;
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
