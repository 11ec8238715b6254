"""The field tables and the validation figures are those of today's code."""

from docs.generate import DOCS, pages


def test_the_generated_pages_are_current():
    stale = [name for name, text in pages().items() if (DOCS / name).read_text(encoding="utf-8") != text]
    assert stale == [], "run `make docs`"
