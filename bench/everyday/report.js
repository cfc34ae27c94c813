// Formatted lines are added to a field of a report.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const goods = ["tea", "coffee beans", "oat milk", "rye bread", "apples"];
const money = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2 });
function addLine(report, name, count, price) {
  report.text += name.padEnd(16) + String(count).padStart(5) + money.format(count * price).padStart(14) + "\n";
  report.total += count * price;
}
let size = 0;
for (let page = 1; page <= 1000; page++) {
  const report = { text: `Page ${page}\n` + "-".repeat(35) + "\n", total: 0 };
  for (let i = 0; i < 500; i++) addLine(report, goods[draw(5)], 1 + draw(300), draw(4000) / 4);
  report.text += `Total ${money.format(report.total)}\n`;
  size += report.text.length;
}
console.log(size);
console.log((performance.now() - started) / 1000);
