// Loops at the top of a script, on its own variables: the longest Collatz chain.

const start = performance.now();
let longest = 0;
let steps = 0;
for (let first = 1; first <= 100000; first++) {
  let n = first;
  let length = 0;
  while (n !== 1) {
    n = n % 2 === 0 ? n / 2 : 3 * n + 1;
    length += 1;
  }
  steps += length;
  if (length > longest) longest = length;
}
console.log(`${longest} ${steps}`);
console.log((performance.now() - start) / 1000);
