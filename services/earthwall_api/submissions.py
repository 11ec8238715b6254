"""Taking work on: validate it, store it whole, and only then enter it in the ledger. These calls block."""

import hashlib

import msgspec
from msgspec.structs import replace

from earthwall.errors import InputError
from earthwall.reading import read_request
from earthwall_api.errors import Refused
from earthwall_api.parameters import Options
from earthwall_api.uploads import Designs, too_large
from earthwall_jobs.intake import TooLarge, decode_json
from earthwall_jobs.ledger import Ledger
from earthwall_jobs.problems import refusal
from earthwall_jobs.records import Kind, Record, new_id
from earthwall_jobs.rows import RowWriter
from earthwall_jobs.settings import Settings
from earthwall_jobs.store import FileStore


def draft(kind: Kind, owner: str, options: Options, idempotency_key: str) -> Record:
    return Record(
        id=new_id(),
        kind=kind,
        owner=owner,
        formats=",".join(options.format_list),
        ifc_schema=options.ifc_schema,
        idempotency=hashlib.sha256(idempotency_key.encode()).hexdigest() if idempotency_key else "",
    )


def submit_job(record: Record, body: bytes, encoding: str, ledger: Ledger, store: FileStore) -> Record:
    document = decode_json(body, encoding or None)
    request = read_request(document)
    record = replace(record, name=request.name, type=str(request.__struct_config__.tag))
    if record.idempotency:  # a client that retries may well order or space its JSON anew
        record = _fingerprinted(record, msgspec.json.encode(msgspec.json.decode(document), order="sorted"))
    if not (entered := ledger.reserve(record)):
        store.put(record.request_key, document)
        entered = ledger.accept(record)
    return _same(entered, record)


def submit_batch(record: Record, designs: Designs, settings: Settings, ledger: Ledger, store: FileStore) -> Record:
    with RowWriter() as rows:
        for design in designs:
            if isinstance(design, bytes) and len(design) > settings.max_request_bytes:
                design = too_large("the request", settings.max_request_bytes)
            rows.add(refusal(design) if isinstance(design, InputError) else design)
            if rows.count > settings.max_batch_rows:
                raise TooLarge("", f"the batch has more than the limit of {settings.max_batch_rows:,} rows: split it")
            if rows.size > settings.max_batch_bytes:
                raise too_large("the batch, with its rows written out as requests,", settings.max_batch_bytes)
        record = _fingerprinted(replace(record, total=rows.count), rows.digest.digest())
        if not (entered := ledger.reserve(record)):
            rows.save(store, record.id)
            entered = ledger.accept(record)
    return _same(entered, record)


def _fingerprinted(record: Record, content: bytes) -> Record:
    options = f"{record.kind} {record.formats} {record.ifc_schema} ".encode()
    return replace(record, fingerprint=hashlib.sha256(options + content).hexdigest())


def _same(entered: Record, submitted: Record) -> Record:
    """The record in the ledger, which is an earlier one if the Idempotency-Key has been used before."""
    if entered.fingerprint != submitted.fingerprint:
        raise Refused(422, "This Idempotency-Key was used with another body or other parameters. Use a new key.")
    return entered
