import base64
import json
import random
import zlib
from dataclasses import replace
from itertools import combinations
from urllib.parse import parse_qsl, urlsplit

import pytest

from pubgoods import InputError, Profile, check, solve
from pubgoods.paths import PAGES
from pubgoods.ui.lessons import LESSONS, address, captions
from pubgoods.ui.lessons.example import Example, ratings
from tests.ui.pages import labelled, markup, open_page, press, run, set_to, text

CASES = {case.key: (str(n), case) for n, lesson in enumerate(LESSONS, 1) for case in lesson.cases}


def link(key, values=None, goods=None, **dials):
    number, case = CASES[key]
    example = Example(case)
    example.start_from(ratings(values, goods) if values else case.ratings, {**case.dials, **dials})
    return {"lesson": number, "example": address.encode(example)}


@pytest.fixture(scope="module")
def visit():
    """One visitor follows many links, which is quicker than a new one for each."""
    app = open_page("learn")

    def follow(query):
        app.query_params.clear()
        app.query_params.update(query)
        return run(app)

    return follow


def alerts(app):
    return [each for each in markup(app) if 'role="alert"' in each]


def packed(data):
    return base64.urlsafe_b64encode(zlib.compress(json.dumps(data).encode())).decode()


def test_the_lessons_keep_their_addresses():
    assert [lesson.title.split()[-1] for lesson in LESSONS] == (
        ["unfair", "share", "short", "scale", "experiment", "another", "hard", "up"]
    )
    assert " ".join(CASES) == (
        "films no-prop prop prop1 mnw leximin greedy scales experiment private public split cover "
        "alike search"
    )


@pytest.mark.parametrize(
    ("query", "said"),
    [
        (link("films"), "would give Cy nothing above 1"),
        (link("films", [[1, 1], [0, 0]], k=1), "A tie. Of the lists with the most points"),
        (link("films", [[1, 1], [0, 0]], k=1), "brings them points: Ben"),
        (link("films"), "Sum: 29. Product: 14 × 14 × 1 = 196."),
        (link("films", [[2.5, 0], [2.5, 1]], k=1), "Sum: 5. Product: 2.5 × 2.5 = 6.25."),
        (link("films", [[2, 0], [0, 1]], k=1), "Every list leaves someone with nothing"),
        (link("no-prop"), "Of the 20 possible lists of 3 picks, none gives"),
        (link("no-prop", k=4), "of the 15 possible lists of 4 picks, 9 give it"),
        (link("prop"), "Ana gets 1 point, which reaches Prop, but own picks would bring 2."),
        (link("prop"), "picks of your own bring Ana 1/2"),
        (link("prop", picked=list("ABCD")), "nobody reaches Prop and yet misses RRS"),
        (link("prop1"), "Ben gets nothing and still reaches Prop1"),
        (link("prop1", picked=list("AC")), "nobody reaches Prop1 with nothing"),
        (link("prop1", [[1, 1, 0], [1, 1, 0]]), "nobody reaches Prop1 with nothing"),
        (link("prop1", picked=list("ABC")), "only 2 can be picked"),
        (link("mnw"), "3 × 7 = 21, and leximin's 4 × 5 = 20"),
        (link("mnw", [[4, 0], [0, 4]]), "Nash gives everyone their own picks"),
        (
            link("leximin"),
            "gives up 7 of Nash's 31 points to lift the lowest share from 57% to 60%",
        ),
        (link("leximin", [[2.5, 0], [0, 4], [1, 1]]), "no fewer points in all than Nash"),
        (link("greedy"), "“C” and “D” would give Ana 8 and Ben 8, and nobody less"),
        (link("greedy", [[5, 1, 0], [5, 1, 0]]), "wastes nothing"),
        (link("greedy", [[5, 1, 0], [5, 1, 0]]), "would leave 1 place empty"),
        (link("scales"), "pick “B” and “C” at ×1, and “A” and “C” at ×10. At ×1, Ben gets 3"),
        (link("scales", k=1), "RRS is 0, so the top rating stands in"),
        (link("experiment", groups=2), "only 1/3 of RRS. It gave everyone all"),
        (link("experiment", groups=2, k=2), "Own picks (RRS) is 0"),
        (link("experiment", groups=2, k=2, view=1), "Theorem 27 promises 0%"),
        (link("private", step=2), "Ben “Piano” and “Rug” 7"),
        (link("private", [[1], [1]], step=2), "It was a tie"),
        (link("private", [[2.5], [1]]), "“A” by Ana is 2.5; here every rating must be a whole"),
        (link("public", rule="leximin"), "4² + 1 = 17"),
        (link("public", rule="leximin", step=2), "it can miss RRS"),
        (link("public", [[1, 1, 1]], step=1), "A tie, in which"),
        (link("split", picked=["#1 (2)", "#4 (7)", "#5 (8)", "#8 (15)"]), "Solved by"),
        (link("split", solved=True), "Solved by"),
        (link("split", numbers="1 2 3 8", solved=True), "no solution"),
        (link("split", numbers="1 x"), "“x” is not a whole number"),
        (link("split", numbers="1,500 2,500"), "“1,500” could be one number or two"),
        (link("cover", solved=True), "Solved by “Tuesday” and “Wednesday”"),
        (link("cover", k=4), "fewer picks than people"),
        (link("alike"), "Ana “Ghost Ship” and “Otters” 8 8"),
        (link("alike"), "reaches 92% of the best geometric mean"),  # √(8 × 9 / (7 × 12))
        (link("alike", [[2, 2, 0], [0, 0, 1]], k=2), "A tie. Ana would get as much from"),
        (link("alike", k=1), "takes 2 picks or more"),
        (link("search"), "Field 3 of 4, Region 1 of 4, Career stage 2 of 3"),
    ],
    ids=lambda value: value if isinstance(value, str) else value["lesson"],
)
def test_captions_follow_the_numbers(visit, query, said):
    assert said in text(visit(query))


@pytest.mark.parametrize("key", [key for key in CASES if CASES[key][1].has_ratings])
def test_any_ratings_get_a_lesson_or_one_message_and_names_stay_text(visit, key):
    draw, goods = random.Random(key), ["<b>A", "*B*", "C", "D"]
    for people, options in (1, 1), (2, 3), (3, 4), (2, 4):
        values = [[draw.choice([0, 0, None, 1, 3]) for _ in range(options)] for _ in range(people)]
        dials = {"k": people, "step": draw.randrange(3), "solved": True, "picked": goods[:1]}
        dials = {name: value for name, value in dials.items() if name in CASES[key][1].dials}
        app = visit(link(key, values, goods[:options], **dials))
        assert len(alerts(app)) <= 1 and "<b>A" not in "".join(markup(app))


def test_the_count_of_lists_with_prop_agrees_with_the_verdicts():
    draw = random.Random(0)
    for _ in range(25):
        values = [[draw.choice([0, 0, 0.1, 0.2, 1]) for _ in range(4)] for _ in range(3)]
        profile, k = Profile([*values, [1, 0, 0, 0], [0] * 4]), draw.randint(1, 4)
        lists = (check(profile, each, k).result for each in combinations(profile.goods, k))
        fair = sum(all(agent.meets["prop"] for agent in result.agents) for result in lists)
        assert f", {fair or 'none'} give" in captions.lists_with_prop(profile, k)


def test_a_product_is_exact():
    result = solve(Profile([[999_999_999.0001]] * 2), 1)
    short = replace(result.agents[0], meets={"rrs": False})
    words = captions.nash_and_rrs(replace(result, agents=(short, short)), result)
    assert "= 999,999,998,000,200,000.99980001," in words


def test_changes_outlast_other_lessons_and_pages_and_travel_in_the_link():
    app = open_page("learn", lesson="4")
    set_to(app.select_slider, "Multiply", 5)
    app.session_state[f"names-{app.session_state['course'].example.work.key}"] = True
    set_to(run(app).text_input, "Add people", "Eve and Finn")
    set_to(app.pills, "Lesson", "Fair shares")
    assert "example" not in app.query_params
    run(app.switch_page(str(PAGES / "polls.py")))
    run(app.switch_page(str(PAGES / "learn.py")))
    set_to(app.pills, "Lesson", "Scales")
    handed = dict(parse_qsl(urlsplit(press(app, "Hand it out").code[0].value).query))
    assert "this computer only" in text(app)
    for each in app, open_page("learn", **handed):
        shown = each.dataframe[0].value
        assert (shown["p0"].tolist(), shown.shape) == (["0", "5", "5"], (3, 5))
        assert labelled(each.select_slider, "Multiply").value == 5
    assert press(app, "Start again").dataframe[0].value["p0"].tolist() == ["0", "1", "1"]


def test_people_come_and_go():
    app = open_page("learn", lesson="4")
    for kind, label, value in (
        ("text_input", "Add people", "Di"),
        ("selectbox", "Remove a person", "Ana"),
    ):
        app.session_state[f"names-{app.session_state['course'].example.work.key}"] = True
        set_to(getattr(run(app), kind), label, value)
    assert app.dataframe[0].value.fillna("").values.tolist()[0] == ["A", "5", ""]


def test_a_link_that_was_handed_out_still_opens(visit):
    code = (
        "eNpVTDsKgDAUu0vmh6jo0q1-TvHoULRIqdSibtK7-xQXCYGEfC5M9nBQSPuWQJi9XQ-oCwGqISQ_BTdD"
        "MbSEvXAQjjCZsNvTx0XKzFwXLdVUPjDEFX0wYqCjlU3nIl736P-XyTe3_SKl"
    )
    assert "Ana gets 2.5 points" in text(visit({"lesson": "2", "example": code}))


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ({"lesson": "9", "example": "x"}, "lessons are 1 to 8"),
        ({"lesson": "1", "example": "é"}, "cut short or mistyped"),
        ({"lesson": "1", "example": link("scales")["example"]}, "not an example of this lesson"),
        ({"lesson": "8", "example": packed({"case": "search", "dials": {"k": 0}})}, "setting “k”"),
    ],
)
def test_a_bad_address_gets_one_message(visit, query, said):
    (alert,) = alerts(visit(query))
    assert said in alert


def test_no_damage_to_a_link_opens_another_example():
    code, cases = link("films", k=2)["example"], LESSONS[0].cases
    cut = [code[:end] for end in range(len(code))]
    mistyped = [code[:at] + "AB"[code[at] == "A"] + code[at + 1 :] for at in range(len(code) - 8)]
    odd = [[], [[1], ["a"], ["b"]], [[[-1]], ["a"], ["b"]], [[[1]] * 9, list("abcdefghi"), ["b"]]]
    made = [packed({"case": "films", "dials": {}, "ratings": each}) for each in odd]
    for damaged in *cut, *mistyped, *made, packed([]), packed({"case": "films", "x": "y" * 9000}):
        with pytest.raises(InputError):
            address.decode(damaged, cases)


@pytest.mark.parametrize(("rule", "scale"), [("mnw", "ideal"), ("leximin", "raw")])
def test_decide_gets_raw_points_only_where_the_button_says_so(rule, scale):
    app = open_page("learn", **link("public", rule=rule))
    assert ("raw points" in labelled(app.button, "Open this in Decide").label) == (scale == "raw")
    assert "From a lesson" in text(press(app, "Open this in Decide"))
    assert app.session_state["workspace"].settings.scale == scale
