"""Fair choices of public goods. The names in `__all__` are public; the rest is internal."""

from pubgoods.explain.pareto import check
from pubgoods.formats import read
from pubgoods.model import InputError, Profile, Result
from pubgoods.solving import solve
from pubgoods.views import notebook as _notebook

_notebook.register()

__all__ = ["InputError", "Profile", "Result", "check", "read", "solve"]
