"""How well each kind of reading accounts for a sheet. The less chance can mimic it, the higher."""

EXPORT = 6.0  # the headings of a known site
PAIRS = 5.0  # people and options both come back, but no pair of them does
RATINGS = 4.0  # several options on one scale, or ranked place by place
YES_OR_NO = 3.5  # several options with two answers, or a list in order
TICKS = 3.0  # a list of ticked options, or ratings of only two
BY_CHANCE = 2.0  # a pattern that a grid of ratings may also have
ONE_PICK = 1.0  # one answer each, which may as well be where they live

CLEAR_LEAD = 0.25
TOP_OF_SCALE = 10  # the highest rating on the usual scales

# How far names must lean to one side for a guess, and for one that needs no second look.
TOSS_UP, PLAIN_LEAN = 0.1, 0.45
