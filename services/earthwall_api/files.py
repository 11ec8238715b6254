"""The files that can be downloaded, and how each is sent."""

from pathlib import PurePath

MEDIA_TYPES = {
    ".csv": "text/csv",
    ".dxf": "image/vnd.dxf",
    ".ifc": "application/x-step",
    ".json": "application/json",
    ".ndjson": "application/x-ndjson",
    ".pdf": "application/pdf",
    ".svg": "image/svg+xml",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


def media_type(name: str) -> str:
    return MEDIA_TYPES[PurePath(name).suffix]


def headers_for(name: str) -> dict[str, str]:
    """A picture opens in the browser, where it may run nothing; any other file is saved."""
    if name.endswith(".svg"):
        return {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"}
    return {"Content-Disposition": f'attachment; filename="{name}"'}
