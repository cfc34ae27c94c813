// A backtracking search by an object that a constructor makes.

class Board {
  constructor(size) {
    this.size = size;
    this.columns = new Array(size).fill(false);
    this.rising = new Array(2 * size).fill(false);
    this.falling = new Array(2 * size).fill(false);
  }
  free(row, column) {
    return !(
      this.columns[column] || this.rising[row + column] || this.falling[row - column + this.size]
    );
  }
  mark(row, column, taken) {
    this.columns[column] = taken;
    this.rising[row + column] = taken;
    this.falling[row - column + this.size] = taken;
  }
  solutions(row) {
    if (row === this.size) return 1;
    let found = 0;
    for (let column = 0; column < this.size; column++) {
      if (this.free(row, column)) {
        this.mark(row, column, true);
        found += this.solutions(row + 1);
        this.mark(row, column, false);
      }
    }
    return found;
  }
}

function main() {
  return [8, 9, 10, 11, 12].reduce((total, size) => total + new Board(size).solutions(0), 0);
}

const start = performance.now();
console.log(String(main()));
console.log((performance.now() - start) / 1000);
