// Log lines are split, and their bytes added up by method and path.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const methods = ["GET", "POST", "PUT"];
const text = Array.from({ length: 100000 }, (_, i) =>
  `10.0.${draw(256)}.${draw(256)} ${methods[draw(3)]} /shop/item/${draw(700)}?ref=${i + 1} ${200 + 100 * draw(4)} ${draw(9000)}`).join("\n");
const bytes = new Map();
let errors = 0;
for (let round = 0; round < 10; round++) {
  for (const line of text.split("\n")) {
    const [, method, address, status, size] = line.split(" ");
    const key = method + " " + address.split("?")[0];
    bytes.set(key, (bytes.get(key) ?? 0) + Number(size));
    if (status.startsWith("5")) errors++;
  }
}
console.log(bytes.size, Math.max(...bytes.values()), errors);
console.log((performance.now() - started) / 1000);
