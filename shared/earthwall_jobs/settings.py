"""The settings of the service. Each is read from the environment variable `EARTHWALL_<NAME>`."""

import difflib
import os
from collections.abc import Mapping
from typing import Annotated, Literal

import msgspec
from msgspec import Meta

PREFIX = "EARTHWALL_"
MIB = 2**20
_THE_CLIENTS = ("url", "api_key")  # `earthwall submit` reads these

Positive = Annotated[int, Meta(gt=0)]


class BadSetting(ValueError):
    """The service cannot start as it is configured. The text says what to change."""


class Settings(msgspec.Struct, frozen=True, kw_only=True):
    """Everything that an operator can set; docs/operations.md explains each field."""

    redis_url: Annotated[str, Meta(pattern=r"^((redis|valkey)s?|unix)://")] | None = None
    store_url: Annotated[str, Meta(pattern=r"^(s3://.+|file:///.*|(?!.*://).+)$")] | None = None
    s3_endpoint: Annotated[str, Meta(pattern=r"^https?://")] | None = None
    api_keys: str = ""
    open: bool = False
    retention_seconds: Annotated[int, Meta(ge=0)] = 7 * 24 * 3600
    time_limit_seconds: Positive = 120
    max_request_bytes: Positive = MIB
    max_batch_bytes: Positive = 1024 * MIB
    max_batch_rows: Positive = 100_000
    max_queued_jobs: Positive = 10_000
    max_queued_rows: Positive = 1_000_000
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    def __repr__(self) -> str:
        return "Settings(…)"  # the keys and the queue server's password must reach no log

    @property
    def keys(self) -> list[str]:
        return self.api_keys.replace(",", " ").split()

    def required(self, name: Literal["redis_url", "store_url"]) -> str:
        """One of the two settings that only `earthwall serve` can do without."""
        value: str | None = getattr(self, name)
        if value is None:
            raise BadSetting(f"{variable(name)} is not set. Set it, or run everything together with `earthwall serve`.")
        return value


def variable(name: str) -> str:
    return PREFIX + name.upper()


def read_settings(environment: Mapping[str, str] = os.environ) -> Settings:
    """The settings in the environment. An empty variable counts as unset."""
    values = {}
    for field in msgspec.structs.fields(Settings):
        if text := environment.get(variable(field.name), "").strip():
            try:
                values[field.name] = msgspec.convert(
                    text.lower() if field.name == "log_level" else text, field.type, strict=False
                )
            except msgspec.ValidationError as error:
                raise BadSetting(f"{variable(field.name)} is not valid: {error}.") from None
    return Settings(**values)


def misspelt(environment: Mapping[str, str] = os.environ) -> dict[str, str]:
    """Variables that are no setting but nearly one, each with the setting that was probably meant."""
    known = Settings.__struct_fields__
    given = (name.removeprefix(PREFIX).lower() for name in environment if name.startswith(PREFIX))
    return {
        variable(name): variable(nearest)
        for name in given
        if name not in (*known, *_THE_CLIENTS)
        for nearest in difflib.get_close_matches(name, known, n=1, cutoff=0.85)
    }
