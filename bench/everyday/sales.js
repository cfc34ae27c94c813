// Records are filtered, derived, sorted and grouped.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const regions = ["north", "south", "east", "west"];
const rows = Array.from({ length: 300000 }, (_, i) =>
  ({ id: i + 1, region: regions[draw(4)], product: `p${draw(400)}`, units: draw(20), cents: 100 + draw(5000) }));
let result = 0;
for (let least = 1; least <= 3; least++) {
  const kept = rows.filter((r) => r.units >= least).map((r) => ({ ...r, revenue: r.units * r.cents }));
  kept.sort((a, b) => b.revenue - a.revenue);
  const groups = {};
  for (const r of kept) (groups[`${r.region}/${r.product}`] ??= []).push(r);
  for (const group of Object.values(groups)) {
    result += group[0].id + Math.floor(group.reduce((sum, r) => sum + r.revenue, 0) / 1000);
  }
}
console.log(result);
console.log((performance.now() - started) / 1000);
