// Patients arrive at a clinic, and wait for one of its doctors.
const started = performance.now();
let state = 1;
const draw = (n) => (state = (state * 48271) % 2147483647) % n;

const doctors = [1, 2, 3, 4].map((i) => ({ name: `doctor ${i}`, freeAt: 0, seen: 0 }));
const waiting = [];
const waits = [];
for (let minute = 1; minute <= 1500000; minute++) {
  if (draw(100) < 30) waiting.push({ arrived: minute, needs: 5 + draw(15) });
  const doctor = doctors.find((d) => d.freeAt <= minute);
  if (doctor && waiting.length > 0) {
    const patient = waiting.shift();
    doctor.freeAt = minute + patient.needs;
    doctor.seen++;
    waits.push(minute - patient.arrived);
  }
}
console.log(waits.sort((a, b) => a - b)[Math.floor((waits.length * 9) / 10)], doctors[0].seen);
console.log((performance.now() - started) / 1000);
