"""Plain, frozen data: what users give and what they get back."""

from pubgoods.model.errors import InputError
from pubgoods.model.profile import Profile
from pubgoods.model.result import AgentResult, Result

__all__ = ["AgentResult", "InputError", "Profile", "Result"]
