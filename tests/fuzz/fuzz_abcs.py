"""Calls of the book's routines, on ordinary and odd pages.

The printed programs overflow where they overflow, so most oracles apply only to tame input.
"""

import numpy as np
from fuzz_targets import Call, generator_for, require

from edapac.legacy import abcs

fuzzes = generator_for(abcs, bits=32)


def single(values):
    return np.asarray(values).astype(np.float32)


def _page_settings(draw):
    if draw.valid:
        return draw.whole(1, 10), draw.whole(72, 130), 1e-6, 10**9
    left = draw.whole(1, draw.pick(1, 10, 130))
    right = draw.pick(130, draw.whole(1, 130), min(130, left + draw.randint(0, 25)))
    return (
        left,
        right,
        draw.number(1e-7, draw.pick(1e-5, 2)),
        draw.whole(0, 10 ** draw.randint(1, 9), 0.4),
    )


def _turn_page(draw):
    """Start from a known page, so that a call does not depend on those before it."""
    abcs.cinit()
    if draw.hostile(0.3):
        draw.tame = False
        abcs.cinit(*_page_settings(draw))
        if draw.chance(0.2):
            abcs.putchr(draw.whole(0, 130), 1)


def _printed(call):
    def oracle(result):
        for line in result.text.splitlines():
            require(line.isascii() and line.isprintable(), "a record is not plain text")
            require(len(line) <= 133, "a record is wider than the printer")

    return call.judged_by(oracle)


def _pair(draw, least):
    first, values = draw.batch(least)
    other = draw.values(values.size + draw.hostile(0.01))
    return first, draw.dressed(other), single(values), single(other)


def _near(actual, expected, scale):
    return abs(actual - expected) <= 1e-4 * abs(scale).max(initial=1e-30)


def _table(draw):
    y, values = draw.batch(2, 500)
    shape = [draw.whole(1, 8, 0.05) for _ in range(2)]
    rows, columns = (draw.subscripts(values.size, count) for count in shape)
    return [y, draw.dressed(rows), draw.dressed(columns), *shape], single(values), rows, columns


@fuzzes("cinit")
def _(draw):
    return Call(*_page_settings(draw))


@fuzzes("putchr")
def _(draw):
    _turn_page(draw)
    return Call(draw.whole(0, 130), draw.whole(1, 46))


@fuzzes("putnum")
def _(draw):
    _turn_page(draw)
    n, width = draw.whole(-999, 9999, 0.3), draw.whole(4 if draw.valid else 3, 12)

    def oracle(result):
        if draw.tame and not result.err:
            require(abcs.print().text.strip() == str(n), "another number is on the page")

    return Call(draw.whole(0, 58), n, width).judged_by(oracle)


@fuzzes("print")
def _(draw):
    _turn_page(draw)
    abcs.putnum(draw.whole(0, 130), draw.whole(-99, 99), draw.whole(1, 140))
    return _printed(Call())


@fuzzes("wdthof")
def _(draw):
    i = draw.whole(-(10 ** draw.randint(0, 9)), 10 ** draw.randint(0, 9), 0.3)
    return Call(i).judged_by(lambda result: require(result.value == len(str(i)), "wrong width"))


@fuzzes("intfn floor")
def _(draw):
    _turn_page(draw)
    x = draw.number(-1000, 1000, 0.5)

    def oracle(result):
        if draw.tame:
            require(abs(result.value - x) < 1.01, "not a neighbouring integer")

    return Call(x).judged_by(oracle)


@fuzzes("gau")
def _(draw):
    z = draw.number(-9, 9, 0.4)
    return Call(z).judged_by(
        lambda r: require(0 <= r.value <= 1 or not abs(z) < 1e12, "no probability")
    )


@fuzzes("sort yinfo", 2)
def _(draw):
    y, values = draw.batch()

    def oracle(result):
        if not result.err and not np.isnan(values).any():
            require(result.y == np.sort(single(values)), "not sorted")

    return Call(y).judged_by(oracle)


@fuzzes("psort")
def _(draw):
    on, with_, keys, carried = _pair(draw, 1)

    def oracle(result):
        if draw.complete:
            require(result.on == np.sort(keys), "not sorted")
            pairs = sorted(zip(result.on.tolist(), result.with_.tolist(), strict=True))
            require(pairs == sorted(zip(keys.tolist(), carried.tolist(), strict=True)), "unpaired")

    return Call(on, with_).judged_by(oracle)


@fuzzes("median")
def _(draw):
    y = np.sort(draw.values(draw.size()))

    def oracle(result):
        if draw.tame and y.size:
            require(_near(result.value, (y[y.size // 2] + y[~(y.size // 2)]) / 2, y), "no median")

    return Call(draw.dressed(y)).judged_by(oracle)


@fuzzes("nposw", 3)
def _(draw):
    _turn_page(draw)
    nice = draw.pick([1, 2, 5, 10], [1, 1.5, 2, 2.5, 3, 4, 5, 7, 10], [1, 2, 5], [10], None)
    if nice is None:
        nice, draw.tame = draw.values(draw.size(1, 9)), False
    low, high = sorted((draw.number(-99, 99), draw.number(-99, 99)))
    most = draw.whole(1, 130)

    def oracle(result):
        if draw.tame and not result.err:
            require(1 <= result.ptotl <= most and result.npw > 0, "the positions do not fit")

    return Call(high, low, nice, most, draw.flag()).judged_by(oracle)


@fuzzes("lvals")
def _(draw):
    y, values = draw.batch(4, 25000)

    def oracle(result):
        if draw.tame and not result.err:
            ordered, depths = np.sort(values), result.d.astype(float) - 1
            lower = (
                ordered[np.floor(depths).astype(int)] + ordered[np.ceil(depths).astype(int)]
            ) / 2
            require(_near(result.ylv[:, 0], lower, values), "not the letter values")

    return Call(y).judged_by(oracle)


@fuzzes("lvprnt")
def _(draw):
    _turn_page(draw)
    n = draw.size(3, 15 if draw.valid else 16)
    return _printed(Call(draw.values(n), draw.dressed(draw.values(2 * n).reshape(n, 2))))


@fuzzes("stmnlf", 5)
def _(draw):
    _turn_page(draw)
    y = draw.values(draw.size(2))
    return _printed(Call(draw.dressed(np.sort(y) if draw.flag() else y), draw.chance(0.3)))


@fuzzes("sltitl")
def _(draw):
    _turn_page(draw)
    return _printed(Call(draw.risky(0.1, 10.0 ** draw.randint(-9, 11), draw.number(0, 9, 0.6))))


def _integers(draw, n):
    return np.sort([draw.whole(-300, 300, 0.02) for _ in range(n)])


@fuzzes("outlyp", 2)
def _(draw):
    _turn_page(draw)
    n = draw.size(1, 60)
    span = sorted(draw.whole(1, max(n, 1)) for _ in range(2))
    return _printed(Call(_integers(draw, n), *span, draw.flag(), draw.whole(5, 30)))


@fuzzes("depthp", 2)
def _(draw):
    _turn_page(draw)
    n = draw.size(1, 60)
    first, last = sorted(draw.whole(1, max(n, 1)) for _ in range(2))
    second = draw.pick(first, first, draw.whole(1, 9, 0.5))
    line = first, second, draw.whole(-300, 300), last, draw.whole(-300, 300), draw.whole(0, n)
    return Call(np.sort(draw.values(n)), _integers(draw, n), *line, draw.flag(), draw.whole(5, 30))


@fuzzes("stemp")
def _(draw):
    _turn_page(draw)
    digits = draw.whole(1, 10, 0.5) if draw.hostile(0.25) else draw.pick(2, 5, 10)
    return Call(draw.whole(-999, 999, 0.2), digits, draw.flag(), draw.whole(5, 30, 0.2))


@fuzzes("boxes", 4)
def _(draw):
    _turn_page(draw)
    y, values = draw.batch(2)
    groups = draw.whole(1, 3)
    return _printed(Call(y, draw.subscripts(values.size, groups), groups, draw.flag(), draw.flag()))


@fuzzes("boxp", 2)
def _(draw):
    _turn_page(draw)
    scale = draw.number(), draw.number(), draw.number(0, 2)
    return _printed(Call(draw.batch()[0], draw.flag(), draw.flag(), *scale))


@fuzzes("boxtop")
def _(draw):
    _turn_page(draw)
    return _printed(Call(*(draw.number() for _ in range(4)), draw.number(0, 1)))


@fuzzes("pltpos")
def _(draw):
    _turn_page(draw)

    def oracle(result):
        require(result.err or abcs.chrbuf.pmin <= result.value <= abcs.chrbuf.pmax, "off the page")

    return Call(draw.number(), draw.number(), draw.number(), draw.number(0, 1)).judged_by(oracle)


@fuzzes("plot", 4)
def _(draw):
    _turn_page(draw)
    size = draw.whole(5, 40, 0.05), draw.whole(1, 10, 0.05)
    bounds = (-20, 60, -20, 60) if draw.valid else [draw.number() for _ in range(4)]
    return _printed(Call(*_pair(draw, 5)[:2], *size, *bounds))


@fuzzes("ctbl", 2)
def _(draw):
    _turn_page(draw)
    return _printed(Call(*_table(draw)[0], draw.whole(1, 3)))


@fuzzes("rline", 4)
def _(draw):
    _turn_page(draw)

    def oracle(fit):
        if draw.tame and not (fit.err or fit.lls or fit.lus):  # RLINE-7
            line = fit.level + fit.slope * fit.x
            scale = abs(fit.y) + abs(fit.slope * fit.x) + abs(fit.level)
            require(_near(line + fit.resid, fit.y, scale), "data are not fit plus residual")

    return Call(*_pair(draw, 6)[:2], draw.whole(1, 30), draw.chance(0.2)).judged_by(oracle)


@fuzzes("rl3med")
def _(draw):
    y, values = draw.batch()
    first, last = sorted(draw.whole(1, max(1, values.size)) for _ in range(2))

    def oracle(result):
        if draw.tame and not result.err:
            require(_near(result.value, np.median(values[first - 1 : last]), values), "no median")

    return Call(y, first, last).judged_by(oracle)


@fuzzes("deltr")
def _(draw):
    x, y, values, _ = _pair(draw, 2)
    return Call(x, y, *(draw.whole(1, max(1, values.size)) for _ in range(2)), draw.number())


@fuzzes("medpol", 3)
def _(draw):
    table, y, rows, columns = _table(draw)

    def oracle(fit):
        if draw.tame and not fit.err:
            total = fit.g + fit.re[rows - 1] + fit.ce[columns - 1] + fit.resid
            require(_near(total, y, y), "data are not fit plus residual")

    return Call(*table, draw.whole(1, 9), draw.whole(1, 2, 0.05)).judged_by(oracle)


@fuzzes("twcvs")
def _(draw):
    table = _table(draw)[0]
    return Call(*table[:3], *(draw.values(min(max(n, 0), 50)) for n in table[3:]), draw.number())


@fuzzes("rgcomp", 3)
def _(draw):
    n = draw.size(3)
    counts = draw.values(n, positive=not draw.hostile(0.1))
    bounds = np.sort(draw.values(n)) if draw.flag() else np.arange(n)
    return Call(draw.dressed(bounds), draw.dressed(counts), draw.number(), draw.number())


@fuzzes("rgprnt")
def _(draw):
    _turn_page(draw)
    n = draw.size(3, 100)
    return _printed(Call(*(draw.values(n) for _ in range(3))))


@fuzzes("rsm", 3)
def _(draw):
    y, values = draw.batch(7)

    def oracle(fit):
        if draw.tame and not fit.err:
            require(_near(fit.smooth + fit.rough, values, values), "data are not smooth plus rough")

    return Call(y, draw.whole(1, 2, 0.05)).judged_by(oracle)


def _smoothing(draw, *options):
    y, values = draw.batch(3)

    def oracle(result):
        require(result.y.shape == values.shape, "the length changed")
        if draw.tame:
            require(abs(result.y) <= 30 * abs(values).max(initial=0) + 5, "far from the data")

    return Call(y, *options).judged_by(oracle)


fuzzes("endpts hann s3r s3rssh s4 s4253h s5")(_smoothing)
fuzzes("s3 split")(lambda draw: _smoothing(draw, draw.flag()))
fuzzes("s2")(lambda draw: _smoothing(draw, draw.number()))
fuzzes("runmed")(lambda draw: _smoothing(draw, draw.whole(1, 9)))


@fuzzes("medof3")
def _(draw):
    three = [draw.number() for _ in range(3)]

    def oracle(result):
        require(not draw.tame or result.xmed == single(sorted(three)[1]), "not the median")

    return Call(*three, draw.flag()).judged_by(oracle)
