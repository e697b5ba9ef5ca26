import json

from playwright.sync_api import expect

from pubgoods import read
from tests.browser.actions import (
    choose,
    download,
    go_to,
    open_list,
    picks,
    press,
    tap_text,
    type_down,
    type_in,
    upload,
    words_in_view,
)
from tests.browser.driver import PHONE, settle

FILMS = "Film,Ana,Ben,Cy\nUp,5,5,5\nCars,4,4,4\nJaws,1,0,0\nHeat,0,1,0\nAlien,0,0,0\n"


def grid(page):
    press(page, "Download")
    profile = read(download(page, "Ratings as CSV"))
    page.keyboard.press("Escape")
    return profile.to_dict()


def test_the_first_screen_has_the_answer_beside_the_ratings(server, visit):
    page = visit(server.url)
    expect(picks(page)).to_have_count(5)
    page.set_viewport_size({"width": 1280, "height": 800})
    table, controls = page.locator(".dvn-scroller"), page.locator(".st-key-controls input").all()
    assert len(controls) == 3
    for part in (*controls, picks(page).last, page.locator(".result .key"), table):
        expect(part).to_be_in_viewport(ratio=1)
    assert "grid=" not in page.url

    def ticked_rows():
        top = table.bounding_box()["y"]
        ticks = page.locator(".pg-ticks i").all()
        return [round((tick.bounding_box()["y"] - top) / 35) - 1 for tick in ticks]

    assert ticked_rows() == [3, 4, 6, 7, 8]
    page.locator("summary", has_text="Gran").click()
    expect(page.get_by_text("Equal part: 16 ÷ 5 people = 3.2.")).to_be_visible()
    tap_text(page, "Why not another one?")
    press(page, "Swap in Space Otters")
    expect(picks(page).filter(has_text="Space Otters")).to_be_visible()
    assert ticked_rows() == [0, 3, 4, 7, 8]
    expect(page.get_by_text("Equal part: 16 ÷ 5 people = 3.2.")).to_be_visible()  # still unfolded
    press(page, "Undo")
    assert ticked_rows() == [3, 4, 6, 7, 8]

    phone = visit(server.url, PHONE)
    for part in (picks(phone).last, phone.locator(".headline")):
        expect(part).to_be_in_viewport(ratio=1)
    assert 60 < len(words := words_in_view(phone)) <= 120, words


def test_upload_type_and_change_the_rule_then_compare_and_refresh(server, visit):
    page = visit(server.url)
    upload(page, "films.csv", FILMS)
    expect(page.get_by_text("Understood: 3 people, 5 options")).to_be_visible()
    expect(picks(page)).to_have_text(["Up", "Cars"])
    type_down(page, 0, 3, [0, 1, 2, 5])
    expect(picks(page)).to_have_text(["Up", "Heat"])
    type_in(page, "How many", 1)
    expect(picks(page)).to_have_text(["Cars"])
    choose(page, "Rule", "leximin")

    type_down(page, 4, 1, [3], enter=False)
    go_to(page, "Compare")
    expect(page.get_by_role("row", name="Cars")).to_contain_text("Cars ✓")
    go_to(page, "Decide")
    typed = [[5, 4, 1, 0, 3], [5, 4, 0, 1, 0], [0, 1, 2, 5, 0]]
    assert grid(page)["values"] == typed

    upload(page, "photo.png", b"\x89PNG\r\n\x1a\n\x00")
    expect(page.get_by_role("alert")).to_contain_text("“photo.png” was not opened")
    page.reload()
    expect(picks(page)).to_have_text(["Cars"])
    assert grid(page)["values"] == typed


def test_ratings_are_typed_into_an_empty_table(server, visit):
    page = visit(server.url)
    press(page, "Open a file")
    press(page, "Type into an empty table")
    type_down(page, 0, 1, [1, 5])
    expect(picks(page)).to_have_text(["Option 2"])


def test_a_secretary_corrects_a_sheet_promises_a_speaker_and_asks_why(server, visit):
    page = visit(server.url)
    sheet = "Spring talks;;;;\nTalk;Fee;Ana;Ben;Avg\n"
    sheet += "Bees;£200;5;9;5\nMaps;£150;1;4;2,5\nStars;£100;2;2;2\nBread;£150;0;1;0,5\n"
    upload(page, "talks.csv", sheet)
    expect(page.get_by_text("2 people, 4 options; ignored: Avg")).to_be_visible()
    press(page, "See or correct")
    tap_text(page, "Change what an answer is worth, or call it “not rated”")
    type_in(page, "Worth of 9", "")
    press(page, "Use these values")
    press(page, "Use these ratings")
    type_in(page, "Budget", "£400")
    expect(picks(page)).to_have_text(["Maps", "Bees"])
    press(page, "More")
    choose(page, "Must include", "Stars")
    page.get_by_role("heading", name="talks").click()
    expect(picks(page)).to_have_text(["Maps", "Stars", "Bread"])
    tap_text(page, "Why not another one?")
    press(page, "Swap in Bees")
    expect(page.get_by_text("£300 spent of £400; £100 left.")).to_be_visible()
    data = grid(page)
    assert (data["include"], data["budget"], data["values"][1][0]) == (["Bees", "Stars"], 400, None)
    press(page, "Share the result")
    assert json.loads(download(page, "JSON"))["selected"] == ["Stars", "Bees"]


def test_two_tabs_keep_both_versions_and_a_grid_can_be_deleted(server, visit):
    first = visit(server.url)
    type_in(first, "How many", 2)
    second = visit(first.url)
    type_in(first, "How many", 3)
    type_in(second, "How many", 4)
    expect(second.get_by_text("saved separately")).to_be_visible()
    expect(picks(visit(second.url))).to_have_count(4)

    link = first.url
    press(first, "Examples")
    press(first, "Club speakers")
    press(first, "Open")
    press(first, "Family films", "link")
    expect(picks(first)).to_have_count(3)
    press(first, "Title and links")
    press(first, "Delete these ratings")
    press(first, "Delete for good")
    expect(visit(link).get_by_text("This link opens no")).to_be_visible()


def test_an_edit_cancels_a_long_solve_and_others_are_not_blocked(server, visit):
    page = visit(server.url)
    rows = (
        ",".join([f"Book {j}", *(str((i * j * j + i * i * j) % 997) for i in range(1, 41))])
        for j in range(1, 201)
    )
    upload(
        page,
        "hard.csv",
        "\n".join([",".join(["Book", *(f"Reader {i}" for i in range(40))]), *rows]),
    )
    press(page, "More")
    tap_text(page, "Blanks, and other finer points")
    type_in(page, "Time limit", 60)
    page.keyboard.press("Escape")
    choose(page, "Rule", "greedy")
    type_in(page, "How many", 80)
    open_list(page, "Rule")
    page.get_by_role("option", name="leximin").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(picks(visit(server.url))).to_have_count(5)
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.get_by_label("How many").fill("1")
    page.keyboard.press("Enter")
    expect(picks(page)).to_have_count(1)
    settle(page)
