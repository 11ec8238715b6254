"""Makes the manual's picture of the page: `python -m tests.web.screenshot`."""

import io
import tempfile
from pathlib import Path

from PIL import Image

from earthwall_cli.serve import running_service
from tests.web.driver import Visit, chromium

PICTURE = Path(__file__).parents[2] / "docs" / "images" / "web-page.png"


def main():
    with (
        tempfile.TemporaryDirectory() as data,
        running_service(Path(data), workers=1) as service,
        chromium() as browser,
    ):
        tab = Visit(browser, service.url, viewport={"width": 1400, "height": 1000})
        tab.page.get_by_label("Wall type").select_option("anchored_sheet_pile")
        tab.run()
        tab.page.reload()  # clears the line that says which example was loaded
        tab.card("Section").get_by_role("img").evaluate("image => image.decode()")
        picture = Image.open(io.BytesIO(tab.page.screenshot()))
    PICTURE.parent.mkdir(exist_ok=True)
    picture.quantize(method=Image.Quantize.FASTOCTREE).save(PICTURE, optimize=True)


if __name__ == "__main__":
    main()
