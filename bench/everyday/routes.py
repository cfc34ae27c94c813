"""Dijkstra's shortest paths between towns, with a heap."""

import heapq
import time

state = 1


def draw(n: int) -> int:
    global state
    state = state * 48271 % 2147483647
    return state % n


def distances(roads: list[list[tuple[int, int]]], start: int) -> dict[int, int]:
    best = {start: 0}
    heap = [(0, start)]
    while heap:
        cost, town = heapq.heappop(heap)
        if cost > best[town]:
            continue
        for to, length in roads[town]:
            if to not in best or cost + length < best[to]:
                best[to] = cost + length
                heapq.heappush(heap, (cost + length, to))
    return best


def main() -> None:
    towns = 30000
    roads = [[(draw(towns), 1 + draw(99)) for _ in range(5)] for _ in range(towns)]
    print(sum(sum(distances(roads, start).values()) for start in range(10)))


started = time.perf_counter()
main()
print(time.perf_counter() - started)
