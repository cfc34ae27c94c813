// Strings that are built, split and counted in a dictionary.

const syllables = ["ka", "lo", "mi", "ne", "su", "ta", "ri", "vo", "pe", "du", "an", "is"];

function sentence(seed) {
  let text = "";
  for (let i = 0; i < 40; i++) {
    seed = (seed * 16807) % 2147483647;
    const word =
      syllables[seed % 12] +
      syllables[Math.floor(seed / 12) % 12] +
      syllables[Math.floor(seed / 144) % 12];
    text += word + " ";
  }
  return text;
}

function main() {
  const counts = new Map();
  for (let seed = 1; seed <= 70000; seed++) {
    for (const word of sentence(seed).trim().split(" ")) {
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  const lines = [...counts].map(([word, count]) => `${word}: ${count}`);
  return `${counts.size} ${Math.max(...counts.values())} ${lines.join(", ").length}`;
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
