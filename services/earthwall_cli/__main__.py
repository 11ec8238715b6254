"""`python -m earthwall_cli` is the `earthwall` command."""

import sys

from earthwall_cli import main

if __name__ == "__main__":
    sys.exit(main())
