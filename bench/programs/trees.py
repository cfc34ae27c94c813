"""Allocation: many short-lived binary trees beside one that lasts."""

import time


class Tree:
    def __init__(self, left: "Tree | None", right: "Tree | None") -> None:
        self.left = left
        self.right = right


def grow(depth: int) -> Tree:
    if depth == 0:
        return Tree(None, None)
    return Tree(grow(depth - 1), grow(depth - 1))


def nodes(tree: Tree) -> int:
    if tree.left is None or tree.right is None:
        return 1
    return 1 + nodes(tree.left) + nodes(tree.right)


def main() -> int:
    lasting = grow(16)
    total = 0
    for turn in range(1, 301):
        total += nodes(grow(8 + turn % 6))
    return total + nodes(lasting)


start = time.perf_counter()
print(main())
print(time.perf_counter() - start)
