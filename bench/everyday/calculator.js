// A recursive-descent parser, made of closures, works out sums.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

function formula(depth) {
  if (depth === 0) return String(draw(100));
  return "(" + formula(depth - 1) + "+-*"[draw(3)] + formula(draw(depth)) + ")";
}
function evaluate(text) {
  let at = 0;
  const peek = () => (at < text.length ? text[at] : "$");
  const factor = () => {
    if (peek() === "(") {
      at++;
      const inner = terms();
      at++;
      return inner;
    }
    const from = at;
    while ("0123456789".includes(peek())) at++;
    return Number(text.slice(from, at));
  };
  const product = () => {
    let value = factor();
    while (peek() === "*") { at++; value = (value * factor()) % 9973; }
    return value;
  };
  const terms = () => {
    let value = product();
    while ("+-".includes(peek())) {
      const sign = peek() === "+" ? 1 : 9972;
      at++;
      value = (value + sign * product()) % 9973;
    }
    return value;
  };
  return terms();
}
const formulas = Array.from({ length: 2000 }, () => formula(7));
let total = 0;
for (let round = 0; round < 8; round++) for (const text of formulas) total += evaluate(text);
console.log(total);
console.log((performance.now() - started) / 1000);
