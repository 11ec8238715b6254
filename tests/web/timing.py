"""Times the page from Run until the result and both its pictures are ready: `python -m tests.web.timing`."""

import tempfile
from pathlib import Path
from statistics import median

from earthwall.examples import STARTERS
from earthwall_cli.serve import running_service
from tests.web.driver import Visit, chromium

RUNS = 9
ONE_RUN = """async () => {
  const start = performance.now();
  const result = document.getElementById("result");
  const shown = new Promise((resolve) => new MutationObserver(resolve).observe(result, { childList: true }));
  document.getElementById("run").click();
  await shown;
  await Promise.all([...result.querySelectorAll("img")].map((image) => image.decode()));
  await new Promise(requestAnimationFrame);
  return (performance.now() - start) / 1000;
}"""


def main():
    with (
        tempfile.TemporaryDirectory() as data,
        running_service(Path(data), workers=1) as service,
        chromium() as browser,
    ):
        tab = Visit(browser, service.url)
        tab.run()  # waits for the worker to start
        for wall_type in STARTERS:
            tab.page.get_by_label("Wall type").select_option(wall_type)
            seconds = [tab.page.evaluate(ONE_RUN) for _ in range(RUNS)]
            print(f"{wall_type:22} median {median(seconds):.2f} s, slowest {max(seconds):.2f} s")


if __name__ == "__main__":
    main()
