"""Random damage to files."""

import io
import zipfile


def mangle_sheet(content, rng):
    """Damage to the archive itself would stop nearly every workbook at its checksum."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            new.writestr(name, mangle(part, rng) if name.endswith("sheet1.xml") else part)
    return stream.getvalue()


def mangle(content, rng):
    data = bytearray(content)
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(data) + 1)
        stop = start + rng.choice([0, 1, 1, 2, 9, 60])
        noise = [
            b"",
            rng.randbytes(1),
            b"\n",
            b",",
            b'"',
            b" ",
            b"0",
            b"-1",
            b"9" * 25,
            b"1e999",
            b"null",
            b"[]",
            "٣²".encode(),
        ]
        other = rng.randrange(len(data) + 1)
        data[start:stop] = rng.choice([*noise, data[other : other + rng.randint(1, 40)]])
    return bytes(data)
