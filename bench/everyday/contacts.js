// Patterns check and tidy the lines of an address book.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const lines = Array.from({ length: 150000 }, (_, i) =>
  `  Person ${i + 1}  <user${draw(9999)}${"@#"[Math.floor(draw(10) / 9)]}host${draw(40)}.example>  (${100 + draw(900)}) ${1000 + draw(9000)}`);
const hosts = new Map();
let digits = 0;
for (let round = 0; round < 2; round++) {
  for (const line of lines) {
    const tidy = line.trim().replace(/\s+/g, " ");
    const found = tidy.match(/<(\w+)@([\w.]+)> \((\d+)\) (\d+)/);
    if (found) {
      hosts.set(found[2], (hosts.get(found[2]) ?? 0) + 1);
      digits += Number(found[3]) + tidy.length;
    }
  }
}
console.log(hosts.size, digits);
console.log((performance.now() - started) / 1000);
