"""One table with labels, as each statistical program saves it."""

import struct

import numpy as np
import pytest


def stata(frame, path, labels, missing=None):
    frame.to_stata(path, value_labels=labels, write_index=False, version=118)


def spss(frame, path, labels, missing=None):
    pytest.importorskip("pyreadstat").write_sav(
        frame, path, variable_value_labels=labels, missing_ranges=missing
    )


def r_data(frame, path, labels, missing=None):
    columns = {}
    for name, column in frame.items():
        attributes = {}
        if name in labels:
            attributes["labels"] = vector(
                list(labels[name]), names=vector([*labels[name].values()])
            )
            attributes["class"] = vector(["haven_labelled", "vctrs_vctr", "double"])
        if name in (missing or {}):
            attributes["na_values"] = vector(missing[name])
        columns[name] = vector(column.tolist(), **attributes)
    path.write_bytes(rds(columns, len(frame)))


def _numbers(*numbers):
    return struct.pack(f">{len(numbers)}i", *numbers)


def _text(word):
    return _numbers(0x8009, len(word.encode())) + word.encode()


def _object(kind, length, content, attributes):
    """R's serialisation, as "R Internals" gives it in section 1.8."""
    flags = kind | (0x100 if "class" in attributes else 0) | (0x200 if attributes else 0)
    pairs = [_numbers(0x402, 1) + _text(name) + value for name, value in attributes.items()]
    end = _numbers(254) if attributes else b""
    return _numbers(flags, length) + content + b"".join(pairs) + end


def vector(values, **attributes):
    if isinstance(values[0], str):
        return _object(16, len(values), b"".join(map(_text, values)), attributes)
    return _object(14, len(values), np.asarray(values, float).astype(">f8").tobytes(), attributes)


def rds(columns, rows):
    attributes = {
        "names": vector(list(columns)),
        "class": vector(["data.frame"]),
        "row.names": _numbers(13, 2, -(2**31), -rows),
    }
    header = b"X\n" + _numbers(3, 0x40300, 0x30500, 5) + b"UTF-8"
    return header + _object(19, len(columns), b"".join(columns.values()), attributes)
