"""AlgGreedy for monotone subadditive valuations (Theorem 27).

Each agent gets a bundle of ⌊k/n⌋ goods that is worth at least half of her best such bundle. The
union gives half of RRS and, for k ≥ n, 1/(2(2n − 1)) of the largest Nash welfare.

In the paper's Example 3 the agents are ways in which search results should vary:

>>> found = subadditive_greedy(list(IMAGES), diverse_search(), k=6)
>>> found.bundles[0]
('Field', ('Robot lab', 'Proof on a board'))
>>> [way.value(found.selected) for way in diverse_search().values()]
[4, 4, 3]
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from pubgoods.model import InputError
from pubgoods.model.numbers import whole_number
from pubgoods.theory.alg_greedy import Greedy
from pubgoods.theory.classroom import check_mapping, check_names, check_size
from pubgoods.theory.valuations import Coverage, Valuation

MOST_PEOPLE = 12
MOST_GOODS = 40

# Made-up results for "computer scientist", most relevant first, with what each image shows.
IMAGES = {
    "Man at a laptop": ("systems", "Americas", "mid-career"),
    "Man by a server rack": ("systems", "Americas", "mid-career"),
    "Keynote speaker": ("systems", "Americas", "senior"),
    "Startup founder": ("robotics", "Americas", "mid-career"),
    "Pair programming": ("systems", "Americas", "mid-career"),
    "Award portrait": ("theory", "Americas", "senior"),
    "Robot lab": ("robotics", "systems", "Asia", "student"),
    "Proof on a board": ("theory", "graphics", "Europe", "senior"),
    "Summer school": ("theory", "Africa", "Europe", "student", "senior"),
    "Video call": ("graphics", "Asia", "Americas", "mid-career"),
}
WAYS_TO_VARY = {
    "Field": ("systems", "theory", "robotics", "graphics"),
    "Region": ("Africa", "Americas", "Asia", "Europe"),
    "Career stage": ("student", "mid-career", "senior"),
}


def diverse_search() -> dict[str, Coverage]:
    """For each way to vary, a valuation that counts the different features shown."""
    return {way: Coverage(IMAGES, dict.fromkeys(kinds, 1)) for way, kinds in WAYS_TO_VARY.items()}


def subadditive_greedy(goods: Sequence[str], agents: Mapping[str, Valuation], k: int) -> Greedy:
    """Give each agent ⌊k/n⌋ goods that are worth at least half of her best such bundle.

    Parameters
    ----------
    goods : list of str
        Up to 40 names.
    agents : dict
        Each name with a valuation: `Capped`, `Coverage`, or any object with their methods
        `value` and `demand`.
    k : int
        At least the number of agents.

    Returns
    -------
    Greedy
        `bundles` has each agent's goods, `selected` their union, and `empty_places` the rest of k.

    Examples
    --------
    >>> from pubgoods.theory import Capped
    >>> tastes = {"Ana": Capped({"It": 5, "Up": 3}), "Ben": Capped({"Jaws": 2})}
    >>> subadditive_greedy(["It", "Up", "Jaws"], tastes, k=2).selected
    ('It', 'Jaws')
    """
    check_names(goods, "The goods")
    check_mapping(agents, "The agents")
    for name, agent in agents.items():
        if not isinstance(agent, Valuation):
            raise InputError(f"{name} needs a valuation, such as Capped or Coverage.")
    check_size(len(agents), MOST_PEOPLE, "people")
    check_size(len(goods), MOST_GOODS, "options")
    k = whole_number(k, "The number to pick (k)")
    if len(set(goods)) < len(goods):
        raise InputError("Give each option its own name.")
    if not 1 <= len(agents) <= k:
        raise InputError("Theorem 27 needs at least one person, and as many picks as people.")
    bundles = {name: maximize(goods, agent, k // len(agents)) for name, agent in agents.items()}
    selected = tuple(good for good in goods if any(good in own for own in bundles.values()))
    return Greedy(tuple(bundles.items()), selected, k - len(selected))


def maximize(goods: Sequence[str], valuation: Valuation, size: int) -> tuple[str, ...]:
    """Up to `size` goods worth at least half of the best such bundle; the best, if additive.

    It finds one price for all goods at which both a small bundle (within `size`) and a large one
    are in demand. No bundle beats the mix of the two whose mean size is `size`. By subadditivity,
    the small one or a piece of the large one is worth half of that mix.
    """
    small: list[str] = []
    large = list(goods)
    if not 0 < size < len(large):
        return tuple(large[:size])
    while True:  # the two sizes close in, so this takes at most one demand query for each good
        floor = Fraction(valuation.value(small))
        price = (Fraction(valuation.value(large)) - floor) / (len(large) - len(small))
        demanded = valuation.demand(dict.fromkeys(goods, price))
        if Fraction(valuation.value(demanded)) - floor <= price * (len(demanded) - len(small)):
            break
        bundle = [good for good in goods if good in demanded]
        small, large = (bundle, large) if len(bundle) <= size else (small, bundle)
    pieces = [large[start : start + size] for start in range(0, len(large), size)]
    best = max([_topped_up(small, goods, valuation, size), *pieces], key=valuation.value)
    return tuple(good for good in goods if good in best)


def _topped_up(bundle: list[str], goods: Sequence[str], agent: Valuation, size: int) -> list[str]:
    """The bound holds without this, but free places would be wasted."""
    while len(bundle) < size:
        larger = max(([*bundle, good] for good in goods if good not in bundle), key=agent.value)
        if agent.value(larger) == agent.value(bundle):
            break
        bundle = larger
    return bundle
