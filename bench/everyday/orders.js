// Nested records go out as JSON and come back.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const orders = [];
for (let id = 1; id <= 20000; id++) {
  const lines = Array.from({ length: draw(4) + 1 }, () => ({ sku: `sku-${draw(900)}`, count: 1 + draw(5), price: draw(9000) / 100 }));
  orders.push({ id, paid: id % 3 !== 0, customer: { name: `Customer ${draw(5000)}`, tags: ["new", "web"] }, lines });
}
let pieces = 0;
for (let round = 0; round < 6; round++) {
  for (const order of JSON.parse(JSON.stringify(orders))) {
    if (order.paid) pieces += order.lines.reduce((sum, line) => sum + line.count, 0);
  }
}
console.log(pieces);
console.log((performance.now() - started) / 1000);
