// Typed-in readings are checked, and the bad ones caught.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const lines = Array.from({ length: 100000 }, () => {
  const value = draw(5) === 0 ? "n/a" : String(draw(4000) / 8);
  return `station-${draw(50)}; ${value} ;${draw(130)}`;
});
function reading(line) {
  const [station, value, humidity] = line.split(";").map((part) => part.trim());
  if (Number(humidity) > 100) throw `humidity of ${humidity} at ${station}`;
  if (Number.isNaN(Number(value))) throw `${value} is not a number`;
  return { station, value: Number(value) };
}
let good = 0;
let bad = 0;
for (let round = 0; round < 8; round++) {
  for (const line of lines) {
    try { good += Math.floor(reading(line).value); } catch { bad++; }
  }
}
console.log(good, bad);
console.log((performance.now() - started) / 1000);
