// Words are grouped by their sorted letters.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const words = Array.from({ length: 250000 }, () => Array.from({ length: 4 + draw(5) }, () => "aeioustrnlpm"[draw(12)]).join(""));
const groups = new Map();
for (const word of words) {
  const letters = [...word].sort().join("");
  groups.set(letters, [...(groups.get(letters) ?? []), word]);
}
const largest = [...groups.values()].reduce((a, b) => (b.length > a.length ? b : a));
console.log(groups.size, largest.length, words.filter((word) => word === [...word].reverse().join("")).length);
console.log((performance.now() - started) / 1000);
