// K-means sorts points into clusters.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const points = Array.from({ length: 20000 }, () => ({ x: draw(10000) / 100, y: draw(10000) / 100 }));
const apart = (a, b) => (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
const mean = (xs) => xs.reduce((a, b) => a + b) / xs.length;
let centres = points.slice(0, 8);
let members;
for (let round = 0; round < 22; round++) {
  members = centres.map(() => []);
  for (const point of points) {
    const distances = centres.map((centre) => apart(point, centre));
    members[distances.indexOf(Math.min(...distances))].push(point);
  }
  centres = members.map((group) => ({ x: mean(group.map((p) => p.x)), y: mean(group.map((p) => p.y)) }));
}
console.log(members.map((group) => group.length).join(" "));
console.log((performance.now() - started) / 1000);
