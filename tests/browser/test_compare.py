from playwright.sync_api import expect

from tests.browser.driver import settle


def test_a_rule_s_sign_is_clicked_or_chosen_by_keyboard(server, visit):
    page = visit(f"{server.url}/compare?view=price")
    greedy = page.get_by_text("Favourites first (greedy) gives up")

    def click_the_sign():
        box = page.locator('.role-mark path[stroke="#009E73"]').bounding_box()
        page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        expect(greedy).to_be_visible()
        settle(page)

    click_the_sign()
    page.get_by_role("combobox", name="Click a dot").focus()
    page.keyboard.press("ArrowDown")
    expect(page.get_by_role("listbox")).to_be_visible()
    settle(page)
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Enter")
    expect(greedy).to_be_hidden()
    settle(page)
    click_the_sign()


def test_a_name_in_the_key_singles_out_its_line(server, visit):
    page = visit(f"{server.url}/compare?view=how-many")
    page.locator(".role-legend-label").get_by_text("Gran").click(force=True)
    expect(page.locator('.role-mark.mark-line path[opacity="0.12"]')).to_have_count(4)
