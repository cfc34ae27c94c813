// Methods that are inherited and overridden, on three kinds of object.

class Shape {
  constructor(width, height) {
    this.width = width;
    this.height = height;
  }
  cost(rate) { return this.area() * rate + this.corners(); }
  corners() { return 4; }
}

class Rectangle extends Shape {
  area() { return this.width * this.height; }
}

class Square extends Rectangle {
  area() { return this.width * this.width; }
}

class Triangle extends Shape {
  area() { return Math.floor((this.width * this.height) / 2); }
  corners() { return 3; }
}

function main() {
  const kinds = [Rectangle, Square, Triangle];
  const shapes = Array.from({ length: 300 }, (_, i) => new kinds[i % 3](i + 1, (i % 7) + 1));
  let total = 0;
  for (let round = 0; round < 16000; round++) {
    for (const one of shapes) total += one.cost(round % 5);
  }
  return total;
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
