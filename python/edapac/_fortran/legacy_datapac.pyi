# Written by scripts/write_stubs.py.

import numpy as np
from numpy.typing import ArrayLike, NDArray

def capture_start() -> None: ...
def capture_length() -> int: ...
def capture_finish(length: int) -> NDArray[np.int8]: ...
def datapac_evaluate(
    routine: str | bytes, x: NDArray[np.float32], shape_value: float, counts: ArrayLike
) -> bytes: ...
def datapac_statistic(
    routine: str | bytes, x: ArrayLike, y: ArrayLike, options: ArrayLike, iwrite: int
) -> tuple[float, bytes, bytes]: ...
def datapac_rearrange(
    routine: str | bytes, x: NDArray[np.float32], carried: NDArray[np.float32]
) -> bytes: ...
def datapac_medians(n: int) -> tuple[NDArray[np.float32], bytes]: ...
def datapac_generate(
    routine: str | bytes, n: int, shapes: ArrayLike, counts: ArrayLike, seed: int
) -> tuple[int, NDArray[np.float32], int]: ...
def datapac_print(routine: str | bytes, x: ArrayLike, shape_value: float, nu: int) -> int: ...
def datapac_plot(
    routine: str | bytes,
    y: ArrayLike,
    x: ArrayLike,
    symbols: ArrayLike,
    d: ArrayLike,
    window: ArrayLike,
    subset: ArrayLike,
    names: ArrayLike,
) -> int: ...
def datapac_transform(
    routine: str | bytes,
    x: NDArray[np.float32],
    d1: ArrayLike,
    d2: ArrayLike,
    options: ArrayLike,
    numcla: int,
) -> tuple[NDArray[np.float32], int, int]: ...
def datapac_move(x: ArrayLike, m: int, ix1: int, iy1: int, y: NDArray[np.float32]) -> int: ...
def datapac_dot(
    a: ArrayLike, b: ArrayLike, imin: int, imax: int, parpro: float
) -> tuple[float, int]: ...
def datapac_decomp(
    n: int, k: int, q: NDArray[np.float32], eta: float, tol: float
) -> tuple[NDArray[np.float32], NDArray[np.float32], NDArray[np.int32], int, int, int]: ...
def datapac_invxwx(r: NDArray[np.float32], ipivot: ArrayLike) -> int: ...
def datapac_poly(
    y: ArrayLike, x: ArrayLike, w: ArrayLike, ideg: int, iwrite: int
) -> tuple[
    NDArray[np.float32],
    NDArray[np.float32],
    float,
    float,
    NDArray[np.float32],
    NDArray[np.float32],
    int,
]: ...
