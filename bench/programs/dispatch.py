"""Methods that are inherited and overridden, on three kinds of object."""

import time


class Shape:
    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height

    def area(self) -> int:
        raise NotImplementedError

    def cost(self, rate: int) -> int:
        return self.area() * rate + self.corners()

    def corners(self) -> int:
        return 4


class Rectangle(Shape):
    def area(self) -> int:
        return self.width * self.height


class Square(Rectangle):
    def area(self) -> int:
        return self.width * self.width


class Triangle(Shape):
    def area(self) -> int:
        return self.width * self.height // 2

    def corners(self) -> int:
        return 3


def main() -> int:
    kinds = [Rectangle, Square, Triangle]
    shapes = [kinds[i % 3](i + 1, i % 7 + 1) for i in range(300)]
    total = 0
    for turn in range(16_000):
        for one in shapes:
            total += one.cost(turn % 5)
    return total


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
