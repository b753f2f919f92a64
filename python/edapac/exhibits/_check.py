"""The verdict on an exhibit: how far its print is reproduced."""

from collections import Counter
from collections.abc import Sequence

from .._result import Result, result
from ._compare import HALF_UNIT, golden, is_within, items, matches, tolerance_of
from ._registry import Values

_REMARKS = ("instead", "note", "cause", "edited", "restored")
_VERDICTS = {
    "as printed": "agrees in every printed digit",
    "within tolerance": "agrees within a tolerance",
    "differs": "differs as the errata say",
    "not comparable": "not comparable",
}


@result
class Check(Result):
    """The comparison of an exhibit with its print.

    Attributes
    ----------
    id : str
    passed : bool
        Whether there are no `failures`.
    agreed : int
        How many printed items agree in every digit.
    misprints, failures : tuple of str
        The errata that were confirmed, and the differences that nothing explains.
    verdict : str
        ``"as printed"``, ``"within tolerance"``, ``"differs"``, ``"not comparable"`` or
        ``"failed"``.
    tolerated : tuple of str
        The items that agree only within `tolerance`.
    tolerance : float
        In units of the last printed digit. Rounding alone allows 0.5.
    reason : str
        The cause of a tolerance or a difference, or what was compared instead. It also tells of
        any editing of our display, and of printed items restored after damage to the scan.
    """

    id: str
    passed: bool
    agreed: int
    misprints: tuple[str, ...]
    failures: tuple[str, ...]
    verdict: str = "as printed"
    tolerated: tuple[str, ...] = ()
    tolerance: float = 0.5
    reason: str = ""

    def _render(self) -> str:
        if self.failures:
            more = f" (and {len(self.failures) - 1} more)" if self.failures[1:] else ""
            return f"{self.id:<16} FAILED: {self.failures[0]}{more}"
        noun = "items" if self.agreed > 1 else "item"
        agreed = noun if self.verdict == "as printed" else "to the digit"
        counts = [f"{self.agreed} {agreed}"] if self.agreed > 0 else []
        if self.tolerated:
            counts.append(f"{len(self.tolerated)} within {self.tolerance:g} in the last place")
        if self.misprints:
            counts.append(f"{len(self.misprints)} different")
        line = f"{self.id:<16} {_VERDICTS[self.verdict]} ({', '.join(counts)})"
        return f"{line}. {self.reason}" if self.reason else line


def compare(id: str, entry: Values, values: Values) -> Check:
    """Compare an exhibit's computed values with its golden entry."""
    errata, tolerances = entry.get("errata", {}), entry.get("tolerance", {})
    agreed, widest, unreached = 0, HALF_UNIT, set(errata)
    tolerated, misprints, failures = [], [], []
    for path, printed, computed in items("", entry["printed"], values, errata):
        if path in errata:
            unreached.remove(path)
            right = errata[path]
            if not matches(right, computed):
                failures.append(f"{path}: the errata give {right!r}, computed {computed!r}")
            elif matches(printed, computed):
                failures.append(f"{path}: the errata list it, but {printed!r} is right")
            else:
                misprints.append(f"{path}: printed {printed!r}, should be {right!r}")
        elif matches(printed, computed):
            agreed += 1
        elif is_within(printed, computed, units := tolerance_of(path, tolerances)):
            tolerated.append(f"{path}: printed {printed!r}, computed {computed:.8g}")
            widest = max(widest, units)
        else:
            failures.append(f"{path}: printed {printed!r}, computed {computed!r}")
    failures += [f"{path}: in the errata, not printed" for path in unreached]
    if failures:
        verdict = "failed"
    elif "instead" in entry:
        verdict = "not comparable"
    elif misprints:
        verdict = "differs"
    else:
        verdict = "within tolerance" if tolerated else "as printed"
    return Check(
        id=id,
        passed=not failures,
        agreed=agreed,
        misprints=tuple(misprints),
        failures=tuple(failures),
        verdict=verdict,
        tolerated=tuple(tolerated),
        tolerance=widest,
        reason=" ".join(entry[key] for key in _REMARKS if key in entry),
    )


def tally(checks: Sequence[Check]) -> str:
    """How many exhibits have each verdict."""
    verdicts = Counter(check.verdict for check in checks)
    edited, restored = (
        sum(key in golden()[check.id] for check in checks) for key in ("edited", "restored")
    )
    return (
        f"Of {len(checks)} exhibits, {verdicts['as printed']} agree in every printed digit, "
        f"{verdicts['within tolerance']} agree within a tolerance, {verdicts['differs']} differ "
        f"as the errata say, {verdicts['not comparable']} are not comparable, "
        f"and {verdicts['failed']} fail.\n"
        f"In {edited}, our stem labels are edited to look like the print. "
        f"In {restored}, damaged items of the scan are restored by computation."
    )
