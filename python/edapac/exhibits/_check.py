"""The verdict on an exhibit: how far its print is reproduced."""

from collections import Counter
from collections.abc import Sequence

from .._result import Result, result
from ._compare import compare, golden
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
        agreed = (
            "item" + "s" * (self.agreed > 1) if self.verdict == "as printed" else "to the digit"
        )
        counts = [f"{self.agreed} {agreed}"] if self.agreed > 0 else []
        if self.tolerated:
            counts.append(f"{len(self.tolerated)} within {self.tolerance:g} in the last place")
        if self.misprints:
            counts.append(f"{len(self.misprints)} different")
        line = f"{self.id:<16} {_VERDICTS[self.verdict]} ({', '.join(counts)})"
        return f"{line}. {self.reason}" if self.reason else line


def checked(id: str, values: Values) -> Check:
    """Compare an exhibit's computed values with the printed ones."""
    entry = golden()[id]
    found = compare(entry, values)
    if found.failures:
        verdict = "failed"
    elif "instead" in entry:
        verdict = "not comparable"
    elif found.misprints:
        verdict = "differs"
    else:
        verdict = "within tolerance" if found.tolerated else "as printed"
    remarks = (entry[key] for key in _REMARKS if key in entry)
    return Check(
        id=id,
        passed=not found.failures,
        agreed=found.agreed,
        misprints=tuple(found.misprints),
        failures=tuple(found.failures),
        verdict=verdict,
        tolerated=tuple(found.tolerated),
        tolerance=found.widest,
        reason=" ".join(remarks),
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
