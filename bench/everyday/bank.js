// Accounts have methods and a history, and refuse some payments.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

class Account {
  balance = 0;
  history = [];
  constructor(owner) { this.owner = owner; }
  deposit(amount) {
    this.balance += amount;
    this.history.push({ kind: "in", amount });
  }
  withdraw(amount) {
    if (amount > this.balance) throw { kind: "Overdrawn", message: `${this.owner} lacks ${amount - this.balance}` };
    this.balance -= amount;
    this.history.push({ kind: "out", amount });
  }
}
const accounts = Array.from({ length: 500 }, (_, i) => new Account(`owner ${i}`));
let refused = 0;
for (let i = 0; i < 900000; i++) {
  const chosen = accounts[draw(500)];
  try {
    if (draw(5) < 2) chosen.deposit(draw(100));
    else chosen.withdraw(draw(120));
  } catch (e) { refused += e.message.length; }
}
console.log(refused, accounts.flatMap((a) => a.history).filter((h) => h.kind === "out").length);
console.log((performance.now() - started) / 1000);
