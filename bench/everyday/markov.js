// A matrix of probabilities, as lists of lists, is raised to a power.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

function multiply(a, b) {
  const columns = b[0].map((_, j) => b.map((row) => row[j]));
  return a.map((row) => columns.map((column) => {
    let cell = 0;
    for (let k = 0; k < row.length; k++) cell += row[k] * column[k];
    return cell;
  }));
}
const step = Array.from({ length: 120 }, () => {
  const weights = Array.from({ length: 120 }, () => 1 + draw(50));
  const whole = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / whole);
});
let power = step;
for (let i = 0; i < 14; i++) power = multiply(power, step);
console.log(Math.floor(power[0][0] * 1e9));
console.log((performance.now() - started) / 1000);
