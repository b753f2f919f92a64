"""The register of what is fuzzed, and the form of a generated call."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

_MODULES = ("techniques", "shape", "groups", "units", "abcs", "gandh_qpow", "datapac", "files")


class Nonsense(Exception):
    """A result that an oracle rejects."""


def require(condition, complaint):
    if not (condition.all() if hasattr(condition, "all") else condition):
        raise Nonsense(complaint)


class Call:
    """Arguments, and optionally an oracle that is given the result."""

    oracle = None

    def __init__(self, /, *args, **keywords):
        self.args, self.keywords = list(args), keywords

    def judged_by(self, oracle):
        self.oracle = oracle
        return self


@dataclass(frozen=True)
class Target:
    """A function, and the generator that makes a `Call` of it from a `Draw`.

    `weight` is its share of a campaign; slow functions have less. Unless `spoilable` is false,
    one argument is sometimes replaced by junk.
    """

    name: str
    function: Callable
    generate: Callable
    weight: float
    bits: int
    spoilable: bool


_TARGETS = {}


def register(name, function, generate, weight=1.0, bits=64, spoilable=True):
    _TARGETS[name] = Target(name, function, generate, weight, bits, spoilable)


def generator_for(module, bits=64):
    """A decorator that registers a generator for some functions of `module`."""
    prefix = f"{module.__name__}.".removeprefix("edapac.")
    share = 2 if prefix.startswith("legacy") else 1  # they are quick, and Python shields them least

    def decorator(names, weight=1.0):
        def add(generate):
            for name in names.split():
                register(prefix + name, getattr(module, name), generate, share * weight, bits)
            return generate

        return add

    return decorator


def targets():
    """Every target, in order of name."""
    for name in _MODULES:
        import_module(f"fuzz_{name}")
    return dict(sorted(_TARGETS.items()))
