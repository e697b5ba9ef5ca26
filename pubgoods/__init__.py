"""Fair choices of public goods. The names in `__all__` are public; the rest is internal."""

from pubgoods.formats import read
from pubgoods.model import InputError, Profile, Result
from pubgoods.solving import solve

__all__ = ["InputError", "Profile", "Result", "read", "solve"]
