"""The sizes past which a file is refused, so that reading it takes bounded memory."""

from earthwall.errors import InputError

MIB = 2**20
CHUNK = MIB // 4  # read at a time
MAX_LINE = MIB  # one design, or one line of a table
MAX_COLUMNS = 2_000
MAX_SHEETS_SIZE = 256 * MIB  # unpacked; sheets are streamed
MAX_OTHER_PARTS_SIZE = 32 * MIB  # unpacked; a workbook's texts and styles are held in memory
MAX_SPECIAL_CELLS = 200_000  # merged or never calculated
MAX_SHEET_ROWS = 2**20  # Excel's own limit


class TooLarge(InputError):
    """A file is past one of the limits above."""
