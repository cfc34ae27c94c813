// Words are cleaned, counted and indexed by line.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const word = () => Array.from({ length: draw(5) + 1 }, () => "etaoinshrd"[draw(10)]).join("");
const vocabulary = Array.from({ length: 20000 }, word);
const lines = Array.from({ length: 60000 }, () => {
  const words = Array.from({ length: 10 }, () => vocabulary[draw(1 + draw(20000))]);
  return words[0].toUpperCase() + ", " + words.slice(1).join(" ") + ".";
});
let best = 0;
for (let round = 0; round < 4; round++) {
  const index = new Map();
  lines.forEach((line, number) => {
    for (const found of line.toLowerCase().replaceAll(",", "").replaceAll(".", "").split(" ")) {
      if (!index.has(found)) index.set(found, []);
      index.get(found).push(number);
    }
  });
  const ranked = [...index].sort((a, b) => b[1].length - a[1].length || (a[0] < b[0] ? -1 : 1));
  best += new Set(ranked[0][1]).size + ranked.length;
}
console.log(best);
console.log((performance.now() - started) / 1000);
