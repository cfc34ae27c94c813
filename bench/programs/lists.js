// Loops over lists: a sieve of primes, and an insertion sort.

function primes(limit) {
  const crossed = new Array(limit + 1).fill(false);
  const found = [];
  for (let n = 2; n <= limit; n++) {
    if (crossed[n]) continue;
    found.push(n);
    for (let multiple = n * n; multiple <= limit; multiple += n) crossed[multiple] = true;
  }
  return found;
}

function insertionSort(xs) {
  for (let i = 1; i < xs.length; i++) {
    const item = xs[i];
    let j = i;
    for (; j > 0 && xs[j - 1] > item; j--) xs[j] = xs[j - 1];
    xs[j] = item;
  }
}

function main() {
  let total = 0;
  for (let round = 1; round <= 30; round++) {
    const found = primes(200000);
    const xs = found.slice(0, 1000).map((p) => (p * 7919) % 1009);
    insertionSort(xs);
    total += found.length + xs[round * 30];
  }
  return total;
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
