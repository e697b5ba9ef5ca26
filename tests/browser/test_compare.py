from playwright.sync_api import expect

from tests.browser.driver import settle


def test_a_rule_s_sign_is_clicked_or_chosen_by_keyboard(server, visit):
    page = visit(f"{server.url}/compare?view=price")
    greedy = page.get_by_text("Favourites first (greedy) leaves")

    def click_the_sign():
        box = page.locator('.role-mark path[fill="#009E73"]').bounding_box()
        page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        expect(greedy).to_be_visible()
        settle(page)

    click_the_sign()
    page.get_by_role("combobox", name="The list to look at").focus()
    page.keyboard.press("ArrowDown")
    expect(page.get_by_role("listbox")).to_be_visible()
    settle(page)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_text("at no cost in points")).to_be_visible()
    settle(page)
    click_the_sign()
