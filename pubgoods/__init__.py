"""Fair choices of public goods. The names in `__all__` are public; the rest is internal."""

from pubgoods.model import InputError, Profile, Result

__all__ = ["InputError", "Profile", "Result"]
