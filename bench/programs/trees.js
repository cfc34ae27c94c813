// Allocation: many short-lived binary trees beside one that lasts.

function grow(depth) {
  if (depth === 0) return { left: null, right: null };
  return { left: grow(depth - 1), right: grow(depth - 1) };
}

function nodes(tree) {
  return tree.left === null ? 1 : 1 + nodes(tree.left) + nodes(tree.right);
}

function main() {
  const lasting = grow(16);
  let total = 0;
  for (let round = 1; round <= 300; round++) total += nodes(grow(8 + (round % 6)));
  return total + nodes(lasting);
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
