"""A browser without JavaScript: it keeps cookies, and sends a form as the page holds it."""

import re
from html.parser import HTMLParser

import requests


class Page(HTMLParser):
    def __init__(self, reply):
        super().__init__()
        self.reply, self.status, self.html = reply, reply.status_code, reply.text
        self.tags, self.forms, self._words, self._named_forms = [], [], [], {}
        self.feed(reply.text)
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self.tags.append((tag, given))
        self._words.append(" " * (tag not in ("bdi", "time")))
        if tag == "form":
            self.forms.append(({}, []))
            self._named_forms[given.get("id", "")] = self.forms[-1]
        elif tag == "button" and given.get("type") != "button":
            self._named_forms.get(given.get("form"), self.forms[-1])[1].append(given)
        elif (
            "name" in given
            and tag == "input"
            and (given.get("type") != "radio" or "checked" in given)
        ):
            self.forms[-1][0][given["name"]] = given.get("value", "")

    def handle_data(self, data):
        if not self.cdata_elem or self.cdata_elem == "title":
            self._words.append(data)

    @property
    def rater(self):
        """Whose ballot it is, if it is one."""
        return "".join(re.findall(r"(\S+), rate each", self.text))

    def find(self, tag):
        return [given for name, given in self.tags if name == tag]


class Session(requests.Session):
    def __init__(self, blocks_cookies):
        super().__init__()
        self.trust_env, self._blocks_cookies = False, blocks_cookies

    def send(self, request, **options):
        if self._blocks_cookies:
            request.headers.pop("Cookie", None)
        return super().send(request, **options)


class Phone:
    def __init__(self, site, link, personal=None, blocks_cookies=False):
        self.session = Session(blocks_cookies)
        self.url = f"{site}/rate?poll={link}"
        self.open(f"&me={personal}" if personal else "")

    def open(self, more=""):
        self.page = Page(self.session.get(self.url + more))
        return self.page

    def reload(self):
        self.page = Page(self.session.get(self.page.reply.url))
        return self.page

    def post(self, fields, **headers):
        return self.session.post(self.page.reply.url, fields, headers=headers)

    def press(self, value, **typed):
        """The button with that value; None is the one without."""
        fields, button = next(
            (fields, button)
            for fields, buttons in self.page.forms
            for button in buttons
            if button.get("value") == value
        )
        pressed = {button["name"]: value} if value else {}
        self.page = Page(self.post(fields | pressed | typed))
        return self.page

    def join(self, name):
        return self.press(None, name=name)

    def tap(self, headers=None, **ratings):
        tag = self.page.find("main")[0]["data-tag"]
        return self.post({"do": "tap", "as": tag, **ratings}, **headers or {})

    def state(self):
        return self.session.get(f"{self.url}&state").headers["Pubgoods-State"]
