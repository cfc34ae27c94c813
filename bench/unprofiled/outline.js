// A tree of sections is written as indented HTML.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

function section(depth) {
  const parts = depth === 0 ? [] : Array.from({ length: draw(6) + 1 }, () => section(depth - 1));
  return { title: `Q&A <${draw(1000)}>`, parts };
}
const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
function page(node, level) {
  const margin = "  ".repeat(level);
  const inner = node.parts.map((part) => page(part, level + 1)).join("");
  return `${margin}<li>${escape(node.title)}\n${inner}${margin}</li>\n`;
}
const books = Array.from({ length: 40 }, () => section(5));
let size = 0;
for (let round = 0; round < 25; round++) for (const book of books) size += page(book, 0).length;
console.log(size);
console.log((performance.now() - started) / 1000);
