"""The largest α, up to 1, for which a selection is α-Prop, α-Prop1 and α-RRS (section 2).

A selection is α-Prop if everyone gets at least α times her Prop, and likewise for RRS. It is
α-Prop1 if everyone could get α times her Prop by one move.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from pubgoods.fairness import best_moves, compute_shares
from pubgoods.model import Profile
from pubgoods.model.instance import build_instance
from pubgoods.model.numbers import Ints, whole_number
from pubgoods.model.request import Request
from pubgoods.theory.classroom import check_profile


@dataclass(frozen=True)
class Factors:
    prop: Fraction
    prop1: Fraction
    rrs: Fraction


def alpha_factors(
    profile: Profile, k: int, selected: Iterable[str], *, swaps_only: bool = False
) -> Factors:
    """The largest part of Prop, Prop1 and RRS, up to 1, that every agent reaches.

    Parameters
    ----------
    profile : Profile
        The ratings, with no marks or quotas.
    k : int
        How many goods to select.
    selected : list of str
        At most k goods.
    swaps_only : bool, default False
        Prop1's move is a swap, as in the paper, and may not fill a free place.

    Returns
    -------
    Factors
        The fractions `prop`, `prop1` and `rrs`.

    Examples
    --------
    The paper's Example 12:

    >>> profile = Profile([[1, 1, 0, 0, 0], [1, 1, 1, 1, 1]], goods="a b c d e".split())
    >>> alpha_factors(profile, 4, ["a", "c", "d", "e"])
    Factors(prop=Fraction(1, 1), prop1=Fraction(1, 1), rrs=Fraction(1, 2))
    """
    check_profile(profile)
    instance = build_instance(profile, Request(whole_number(k, "The number to pick (k)")))
    shares, selection = compute_shares(instance), instance.selection(selected)
    room = 0 if swaps_only else instance.room(selection)
    held = instance.utilities(selection)
    moved = held + best_moves(instance.values, instance.costs, selection, room)

    def least(utilities: Ints, wanted: Ints, parts: int) -> Fraction:
        pairs = zip(utilities.tolist(), wanted.tolist(), strict=True)
        return min([Fraction(1), *(Fraction(got * parts, whole) for got, whole in pairs if whole)])

    n = instance.people
    return Factors(
        least(held, shares.ideal, n), least(moved, shares.ideal, n), least(held, shares.rrs, 1)
    )
