import pytest

from pubgoods import Profile, solve
from pubgoods.wording import headline, percent


@pytest.mark.parametrize(
    ("values", "k", "sentence"),
    [
        (
            [[5, 4, 0], [5, 4, 0], [0, 1, 3]],
            2,
            "55% of their own ideal list; with the top-rated two it would be 25%.",
        ),
        (
            [[5, 4, 0], [5, 4, 0], [0, 0, 3]],
            2,
            "with the top-rated two, 1 person would get nothing.",
        ),
        ([[2, 1], [3, 1]], 1, "as good as their own ideal. The plain vote picks the same list."),
        (
            [[9, 0], [0, 1], [0, 1]],
            1,
            "2 of 3 people get something they like; with the top-rated one it would be 1.",
        ),
    ],
)
def test_the_headline(values, k, sentence):
    profile = Profile(values)
    assert headline(solve(profile, k, "leximin"), solve(profile, k, "total")).endswith(sentence)


def test_the_headline_admits_when_the_plain_vote_is_kinder():
    uneven = Profile([[10, 9, 9], [1, 9, 9]])
    words = headline(solve(uneven, 2, "greedy"), solve(uneven, 2, "total"))
    assert words.endswith("The plain vote does better for the worst-off: 94%.")


def test_percentages_never_flatter():
    assert [percent(share) for share in (0, 0.004, 0.29, 0.999, 1)] == [
        "0%",
        "0.4%",
        "29%",
        "99%",
        "100%",
    ]
