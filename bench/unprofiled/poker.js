// Hands of cards are dealt and classified.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const deck = [..."cdhs"].flatMap((suit) => Array.from({ length: 13 }, (_, i) => ({ suit, value: i + 2 })));
function classify(hand) {
  const groups = new Map();
  for (const card of hand) groups.set(card.value, [...(groups.get(card.value) ?? []), card]);
  const sizes = [...groups.values()].map((group) => group.length).sort((a, b) => b - a);
  return new Set(hand.map((card) => card.suit)).size === 1 ? "flush" : sizes.join("-");
}
const tally = {};
for (let round = 0; round < 170000; round++) {
  for (let i = 0; i < 5; i++) {
    const j = i + draw(52 - i);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  const kind = classify(deck.slice(0, 5));
  tally[kind] = (tally[kind] ?? 0) + 1;
}
console.log(tally["2-2-1"], tally.flush);
console.log((performance.now() - started) / 1000);
