// A pipeline over records: filter, map, group, sum and sort.

const regions = ["north", "south", "east", "west", "centre"];

function best(orders, least) {
  const groups = new Map();
  orders
    .filter((row) => row.quantity >= least && row.price < 90)
    .map((row) => ({ place: row.region, value: row.quantity * row.price }))
    .forEach((row) => {
      if (!groups.has(row.place)) groups.set(row.place, []);
      groups.get(row.place).push(row);
    });
  return [...groups]
    .map(([place, rows]) => ({ place, total: rows.reduce((sum, row) => sum + row.value, 0) }))
    .sort((a, b) => b.total - a.total)[0];
}

function main() {
  const orders = Array.from({ length: 50000 }, (_, id) => ({
    id,
    region: regions[(id * id) % 5],
    quantity: (id * 7) % 13,
    price: (id * 31) % 101,
  }));
  let overall = 0;
  for (let round = 0; round < 50; round++) overall += best(orders, round % 8).total;
  return overall;
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
