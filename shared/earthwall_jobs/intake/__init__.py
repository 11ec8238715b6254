"""Reads requests from files as people save them: JSON, NDJSON, CSV and XLSX, in any encoding.

The readers take seekable binary files, and their memory does not grow with the number of designs. A bad row comes
out as an `InputError` in its place. A fault of the whole file is raised, possibly after some rows have come out.
"""

from earthwall_jobs.intake.json_files import decode_json, holds_many, read_designs
from earthwall_jobs.intake.limits import TooLarge
from earthwall_jobs.intake.tables import read_table

__all__ = ["TooLarge", "decode_json", "holds_many", "read_designs", "read_table"]
