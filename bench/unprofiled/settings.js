// Lines of settings are read, merged over defaults and written back.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const defaults = { host: "localhost", port: "80", mode: "safe", retries: "3" };
const names = ["host", "port", "mode", "user", "path", "theme"];
const files = Array.from({ length: 20000 }, () =>
  Array.from({ length: 6 }, () => `${["", "", "# "][draw(3)]}${names[draw(6)]} = v${draw(500)}`).join("\n"));
const read = (text) => Object.fromEntries(
  text.split("\n").filter((line) => !line.startsWith("#")).map((line) => line.split("=").map((part) => part.trim())));
let size = 0;
for (let round = 0; round < 8; round++) {
  for (const text of files) {
    const merged = { ...defaults, ...read(text) };
    size += Object.keys(merged).sort().map((name) => `${name.toUpperCase()}=${merged[name]}`).join(";").length;
  }
}
console.log(size);
console.log((performance.now() - started) / 1000);
