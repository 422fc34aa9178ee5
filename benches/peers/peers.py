"""The Python peers of `cargo xtask bench --peers`: `peers.py NAME INSTANCE`.

Each builds its own structures from the instance's arrays, untimed, and then solves on request.
`protocol.md` describes the file and the exchange.
"""

# Each peer is imported only when asked for, from an environment that the benchmark creates.
# mypy: disable-error-code="import-not-found,import-untyped"

import struct
import sys
import time
from array import array
from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

Arrays = list[Sequence[int]]
Solve = Callable[[], int]


def read_arrays(path: Path) -> Arrays:
    arrays: Arrays = []
    with path.open("rb") as file:
        while header := file.read(8):
            (length,) = struct.unpack("=q", header)
            values = array("q")
            values.fromfile(file, length)
            arrays.append(values)
    return arrays


def scipy_matching(arrays: Arrays) -> Solve:
    import numpy as np
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    (count, rows, columns), left, right, _ = arrays
    ends = (np.array(left, dtype=np.int32), np.array(right, dtype=np.int32))
    graph = csr_array((np.ones(count, dtype=bool), ends), shape=(rows, columns))
    return lambda: int((maximum_bipartite_matching(graph) >= 0).sum())


def ortools_assignment(arrays: Arrays) -> Solve:
    import numpy as np
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    _, left, right, costs = arrays
    assignment = SimpleLinearSumAssignment()
    assignment.add_arcs_with_cost(
        np.array(left, dtype=np.int32),
        np.array(right, dtype=np.int32),
        np.array(costs, dtype=np.int64),
    )

    def solve() -> int:
        status = assignment.solve()
        if status != assignment.OPTIMAL:
            raise RuntimeError(f"OR-Tools ended with {status}")
        return int(assignment.optimal_cost())

    return solve


def sage_intersection(arrays: Arrays) -> Solve:
    import sage.all__sagemath_modules as sage

    (count, first_rows, second_rows), first_ones, second_ones, weights = arrays

    def binary_matroid(rows: int, ones: Sequence[int]) -> Any:
        matrix = sage.matrix(sage.GF(2), rows, count)
        per_column = len(ones) // count
        for index, row in enumerate(ones):
            matrix[row, index // per_column] += 1
        return sage.Matroid(matrix)

    first = binary_matroid(first_rows, first_ones)
    second = binary_matroid(second_rows, second_ones)
    if not weights:
        return lambda: len(first.intersection_unweighted(second))
    by_element = dict(enumerate(weights))
    return lambda: sum(weights[e] for e in first.intersection(second, by_element))


def flint_ranks(arrays: Arrays) -> Solve:
    from flint import nmod_mat

    (rows, columns, modulus), *entries = arrays
    matrices = [nmod_mat(rows, columns, list(values), modulus) for values in entries]
    return lambda: sum(matrix.rank() for matrix in matrices)


# For each peer, the package whose version it reports and its preparation.
PEERS: dict[str, tuple[str, Callable[[Arrays], Solve]]] = {
    "scipy": ("scipy", scipy_matching),
    "ortools": ("ortools", ortools_assignment),
    "sagemath": ("passagemath-modules", sage_intersection),
    "flint": ("python-flint", flint_ranks),
}


def main() -> None:
    name, path = sys.argv[1:]
    package, prepare = PEERS[name]
    solve = prepare(read_arrays(Path(path)))
    ready = f"ready {package} {version(package)}"
    print(ready, flush=True)
    for _ in sys.stdin:
        start = time.perf_counter()
        answer = solve()
        print(time.perf_counter() - start, answer)
        print(ready, flush=True)


if __name__ == "__main__":
    main()
