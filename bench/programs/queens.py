"""A backtracking search by an object that a constructor makes."""

import time


class Board:
    def __init__(self, size: int) -> None:
        self.size = size
        self.columns = [False] * size
        self.rising = [False] * (2 * size)
        self.falling = [False] * (2 * size)

    def free(self, row: int, column: int) -> bool:
        return not (
            self.columns[column]
            or self.rising[row + column]
            or self.falling[row - column + self.size]
        )

    def mark(self, row: int, column: int, taken: bool) -> None:
        self.columns[column] = taken
        self.rising[row + column] = taken
        self.falling[row - column + self.size] = taken

    def solutions(self, row: int) -> int:
        if row == self.size:
            return 1
        found = 0
        for column in range(self.size):
            if self.free(row, column):
                self.mark(row, column, True)
                found += self.solutions(row + 1)
                self.mark(row, column, False)
        return found


def main() -> int:
    return sum(Board(size).solutions(0) for size in range(8, 13))


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
