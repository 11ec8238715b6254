"""Real Chromium, and the steps that a user takes on the page."""

import json
import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

NO_CHROMIUM = "there is no Chromium: install it, or give its path in the variable CHROMIUM"
PATIENCE = 120_000  # ms
WIDE, NARROW = {"width": 1440, "height": 900}, {"width": 360, "height": 740}
_NAMES = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)

expect.set_options(timeout=PATIENCE)


def find_chromium():
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else _NAMES
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    path = find_chromium()
    if not path:
        raise RuntimeError(NO_CHROMIUM)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path, args=_FLAGS) as browser:
        yield browser


class Visit:
    """One tab of a new browser profile. `troubles` collects what must never happen in it."""

    def __init__(self, browser, address, viewport=WIDE, locale="en-GB"):
        self.origin = address.partition("/#")[0]
        self.troubles = []
        self.context = browser.new_context(
            viewport=viewport, locale=locale, permissions=["clipboard-read", "clipboard-write"]
        )
        self.context.set_default_timeout(PATIENCE)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.troubles.append(error.stack))
        self.page.on("console", self._logged)
        self.page.on("request", self._requested)
        self.page.goto(address)
        self.page.locator("#loading").wait_for(state="detached")
        self.notice = self.page.locator("#notice")
        self.state = self.page.locator("#state")
        self.verdict = self.page.locator(".verdict .badge")

    def _logged(self, message):
        if message.type == "error" and "Failed to load resource" not in message.text:
            self.troubles.append(message.text)

    def _requested(self, request):
        if not request.url.removeprefix("blob:").startswith(f"{self.origin}/"):
            self.troubles.append(f"it asked for {request.url}")

    def field(self, pointer):
        return self.page.locator(f'#fields [data-key="{pointer}"]')

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def card(self, name):
        return self.page.get_by_role("region", name=name, exact=True)

    def type_in(self, pointer, text):
        self.field(pointer).fill(text)
        self.field(pointer).blur()

    def paste(self, pointer, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.field(pointer).press("ControlOrMeta+v")

    def clipboard(self):
        return self.page.evaluate("navigator.clipboard.readText()")

    def load(self, request):
        """Open a request as a file."""
        self.page.set_input_files("#request-file", upload("request.json", json.dumps(request)))
        expect(self.notice).to_contain_text("Opened request.json")

    def request(self):
        """The request, as the JSON view shows it."""
        self.page.click("#as-json")
        text = self.page.input_value("#json")
        self.page.click("#as-form")
        return json.loads(text)

    def expect_state(self, state):
        expect(self.page.locator("#output")).to_have_attribute("data-state", state)

    def run(self, state="current"):
        self.page.click("#run")
        self.settle(state)

    def settle(self, state="current"):
        output = self.page.locator("#output")
        expect(output).not_to_have_attribute("data-state", "running")
        assert output.get_attribute("data-state") == state, self.state.inner_text()

    def download(self, name):
        with self.page.expect_download() as started:
            self.button(name).click()
        return started.value.suggested_filename, started.value.path().read_bytes()

    def overflows(self):
        return self.page.evaluate("document.documentElement.scrollWidth > innerWidth")


def upload(name, content):
    data = content.encode() if isinstance(content, str) else content
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}
