"""Writes tables as one ZIP file that lists its own contents and their hashes."""

import hashlib
import io
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from clearing_portal.evidence.contents import Sheet
from clearing_portal.web.exports import write_csv

MANIFEST = "manifest.json"


def write_archive(out: IO[bytes], about: Mapping[str, Any], sheets: Iterable[Sheet]) -> None:
    with ZipFile(out, "w", ZIP_DEFLATED) as archive:
        files = [_write_sheet(archive, sheet) for sheet in sheets]
        archive.writestr(
            MANIFEST, json.dumps({**about, "files": files}, indent=2, ensure_ascii=False)
        )
        sums = {file["name"]: file["sha256"] for file in files}
        sums[MANIFEST] = _digest(archive, MANIFEST)
        archive.writestr("SHA256SUMS", "".join(f"{sums[name]}  {name}\n" for name in sums))


def _write_sheet(archive: ZipFile, sheet: Sheet) -> dict[str, Any]:
    name, count = f"{sheet.name}.csv", 0

    def counted() -> Iterator[Any]:
        nonlocal count
        for row in sheet.rows:
            count += 1
            yield row

    member = archive.open(name, "w", force_zip64=True)
    with io.TextIOWrapper(member, encoding="utf-8", newline="") as text:
        write_csv(text, sheet.columns, counted())
    return {"name": name, "rows": count, "sha256": _digest(archive, name)}


def _digest(archive: ZipFile, name: str) -> str:
    with archive.open(name) as file:
        return digest_of(file)


def digest_of(file: IO[bytes]) -> str:
    digest = hashlib.sha256()
    while chunk := file.read(2**20):
        digest.update(chunk)
    return digest.hexdigest()
