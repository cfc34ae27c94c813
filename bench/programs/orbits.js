// A float simulation: six bodies that attract one another.

function body(i) {
  return { x: i * 1.5, y: i * i * 0.25, vx: 0.1 * (i - 2), vy: 0.3 - 0.1 * i, mass: 1.0 + i };
}

function advance(bodies, dt) {
  for (let i = 0; i < bodies.length; i++) {
    const a = bodies[i];
    for (let j = i + 1; j < bodies.length; j++) {
      const b = bodies[j];
      const dx = a.x - b.x;
      const dy = a.y - b.y;
      const square = dx * dx + dy * dy + 0.5;
      const pull = dt / (square * Math.sqrt(square));
      a.vx -= dx * b.mass * pull;
      a.vy -= dy * b.mass * pull;
      b.vx += dx * a.mass * pull;
      b.vy += dy * a.mass * pull;
    }
  }
  for (const a of bodies) {
    a.x += a.vx * dt;
    a.y += a.vy * dt;
  }
}

function main() {
  const bodies = [0, 1, 2, 3, 4, 5].map(body);
  for (let step = 0; step < 210000; step++) advance(bodies, 0.001);
  return Math.floor(bodies[0].x * 1e6);
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
