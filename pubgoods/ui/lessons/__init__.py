"""The lessons of the Learn page, in order."""

from pubgoods.ui.lessons import experiment, guarantees, puzzles, reductions, shares

LESSONS = (
    ("Why the top-rated list can be unfair", shares.top_rated),
    ("Three kinds of fair share", shares.three_shares),
    ("Three rules, and where each falls short", guarantees.three_rules),
    ("Why leximin needs a scale", guarantees.scales),
    ("An experiment", experiment.experiment),
    ("One problem inside another", reductions.reductions),
    ("Why it is hard", puzzles.puzzles),
)
