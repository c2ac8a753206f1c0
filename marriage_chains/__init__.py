"""Who can live with whom once children marry: Hirosima's coresidability model.

This package offers every public name of `chains`, `solvers` and `viz`.

>>> import marriage_chains as mc
>>> mc.assignment("1-1").alone
('A',)
"""

from importlib import import_module as _import
from typing import TYPE_CHECKING

_PACKAGES = ("chains", "solvers", "viz")

if TYPE_CHECKING:
    from chains import *  # noqa: F403
    from solvers import *  # noqa: F403
    from viz import *  # noqa: F403
else:
    # A package is imported when one of its names is first used, so that the command line starts
    # at once and a toy chain is solved without matplotlib.
    def __getattr__(name: str) -> object:
        if name == "__all__":
            return _public_names()
        if name.startswith("_") or name in ("app", "cli"):  # Python then looks for a submodule
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        for package in map(_import, _PACKAGES):
            if name in package.__all__:
                globals()[name] = getattr(package, name)
                return globals()[name]
        raise _unknown(name)

    def __dir__() -> list[str]:
        return _public_names()


def _public_names() -> list[str]:
    return sorted(name for package in _PACKAGES for name in _import(package).__all__)


def _unknown(name: str) -> AttributeError:
    from chains import Population
    from chains.support.guesses import unknown_name

    methods = [method for method in vars(Population) if not method.startswith("_")]
    calls = {method: f"pop.{method}" for method in methods}
    calls |= {function: f"mc.{function}" for function in _public_names()}
    calls |= dict.fromkeys(_PACKAGES, "its names directly, such as mc.parse and mc.draw")
    return unknown_name("mc", name, calls)
