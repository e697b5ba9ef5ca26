"""The lessons of the Learn page. A new one goes last, since its place is its address."""

from pathlib import Path

from pubgoods.ui.lessons import (
    experiment,
    guarantees,
    plain_vote,
    puzzles,
    reductions,
    scales,
    shares,
    subadditive,
)

STYLE = Path(__file__).with_name("lessons.css")
LESSONS = (
    plain_vote.LESSON,
    shares.LESSON,
    guarantees.LESSON,
    scales.LESSON,
    experiment.LESSON,
    reductions.LESSON,
    puzzles.LESSON,
    subadditive.LESSON,
)
