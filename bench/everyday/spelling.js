// Edit distance finds the nearest word to each misspelt one.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const word = () => Array.from({ length: 5 + draw(6) }, () => "etaoinshrdlu"[draw(12)]).join("");
function distance(a, b) {
  let above = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) row.push(Math.min(above[j + 1] + 1, row[j] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    above = row;
  }
  return above.at(-1);
}
const words = Array.from({ length: 1500 }, word);
console.log(Array.from({ length: 45 }, () => {
  const typed = word();
  const distances = words.map((known) => distance(typed, known));
  return words[distances.indexOf(Math.min(...distances))][0];
}).join(""));
console.log((performance.now() - started) / 1000);
