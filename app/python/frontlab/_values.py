"""From Python's arguments to the core's: arrays stay arrays, and no unit or mask is dropped."""

from __future__ import annotations

import json
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Union

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import BadInput

FileName = Union[str, "os.PathLike[str]"]
Numbers = NDArray[np.float64]
ma: Any = np.ma  # It has no types before NumPy 2.


def refusal(name: str, value: object, remedy: str) -> BadInput:
    shown = ascii(value) if isinstance(value, str) and not value.isprintable() else repr(value)
    return BadInput(f"{name} cannot be {shown if len(shown) <= 80 else 'this ' + type(value).__name__}. {remedy}")


def encoded(name: str, value: object, remedy: str = "Give a text.") -> bytes:
    """A text or a path, with the bytes that the file system has for it."""
    try:
        if isinstance(value, (str, bytes, os.PathLike)) and b"\0" not in (text := os.fsencode(value)):
            return text
    except UnicodeError:
        pass
    raise refusal(name, value, remedy)


def file_name(name: str, value: object) -> bytes:
    return encoded(name, value, "Give the name of a file.")


def words(name: str, value: object) -> list[bytes]:
    """A list of texts, or one text with commas."""
    if isinstance(value, str):
        value = [word.strip() for word in value.split(",")]
    if not isinstance(value, Iterable):
        raise refusal(name, value, "Give a list of names.")
    return [encoded(f"A name in {name}", word) for word in value]


def whole_number(name: str, value: object, most: int) -> int:
    number: Any = value
    if isinstance(value, numbers.Real) and 0 <= number <= most and number == int(number):
        return int(number)
    raise refusal(name, value, f"Give a whole number from 0 to {most}.")


def _without_unit(value: Any) -> tuple[Any, str]:
    """The number and the unit of a quantity of astropy, pint or their like."""
    if hasattr(value, "keys"):
        return value, ""
    if hasattr(value, "magnitude") and hasattr(value, "_REGISTRY"):
        return value.magnitude, format(value.units, "~C")
    unit = getattr(value, "unit", None)
    unit = getattr(value, "units", None) if unit is None else unit
    if unit is None:
        return value, ""
    text = str(unit).replace("(", "").replace(")", "").replace("dimensionless", "")
    bare = getattr(value, "unmasked", value)
    bare = getattr(bare, "value", None)
    if bare is None:
        return np.asarray(value), text
    return ma.array(bare, mask=getattr(value, "mask", False)), text


class Measured(NamedTuple):
    """Numbers in one unit, which is empty for bare ones. Those that are masked are nan."""

    values: Numbers
    unit: str
    mask: NDArray[np.bool_]

    def whole(self, name: str) -> Measured:
        if self.mask.any():
            raise BadInput(f"{name} has masked values. Fill them in, or leave them out.")
        return self


def _cells(value: Any) -> Any:
    """NumPy would strip the units and masks of the items of a list."""
    if isinstance(value, (list, tuple)):
        return [item if isinstance(item, (float, int)) else _cells(item) for item in value]
    bare, unit = _without_unit(value)
    if not unit and not ma.is_masked(bare):
        return bare
    texts = ma.filled(ma.asarray(bare, float), np.nan).astype(object)
    return np.vectorize(lambda number: f"{float(number)!r} {unit}", otypes=[object])(texts).tolist()


def measured(name: str, value: object) -> Measured:
    """An array of any shape, from real numbers, texts such as "5 um", quantities or masked arrays."""
    remedy = "Give real numbers, or texts with units such as '5 um', in an array of one shape."
    try:
        listed = isinstance(value, (list, tuple))
        bare, unit = (np.array(_cells(value), object), "") if listed else _without_unit(value)
        array = np.asarray(bare)
        mask = ma.getmaskarray(bare) if ma.isMaskedArray(bare) else np.zeros(array.shape, bool)
        if array.dtype.kind in "OU" and not all(isinstance(item, numbers.Real) for item in array.flat):
            texts = [encoded(name, item if isinstance(item, str) else _number_text(item)) for item in array.flat]
            converted, unit = _core.in_one_unit(texts)
            array = np.reshape(converted, array.shape)
        if array.dtype.kind in "fiuO":
            return Measured(np.where(mask, np.nan, array.astype(np.float64)), unit, mask)
    except BadInput as fault:
        raise BadInput(f"In {name}: {fault}") from None
    except (TypeError, ValueError, OverflowError):
        pass
    raise refusal(name, value, remedy)


def _number_text(value: object) -> str:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, numbers.Real):
        raise TypeError
    return str(value) if isinstance(value, numbers.Integral) else repr(float(value))


def _plain(key: str, value: Any) -> Any:
    """Python's own numbers, texts and lists. A quantity becomes a text, and a data frame loses its labels."""
    if isinstance(value, (str, numbers.Real)):
        return value.item() if isinstance(value, np.generic) else value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if ma.is_masked(_without_unit(value)[0]):
        raise BadInput(f"{key} has masked values. Fill them in, or leave them out.")
    if _without_unit(value)[0] is not value:
        value = _cells(value)
    if hasattr(value, "__array__") and np.asarray(value).dtype.kind not in "mM":
        value = np.asarray(value).tolist()
    if isinstance(value, (str, numbers.Real)):
        return value
    if isinstance(value, Iterable) and not isinstance(value, (bytes, Mapping)) and not hasattr(value, "__array__"):
        return [_plain(key, item) for item in value]
    raise refusal(key, value, "Give a real number, a text, or a list or array of them.")


def _toml(value: Any) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else _number_text(value)


def typed(key: str, value: object) -> bytes:
    """The value as it would be typed after --set, with every digit of a number."""
    plain = _plain(key, value)
    return encoded(key, plain if isinstance(plain, str) else _toml(plain))


def _column_names(value: Any) -> list[Any] | None:
    """Of a structured array, a dictionary, a data frame or a table of astropy."""
    if isinstance(value, np.ndarray):
        return list(value.dtype.names or ()) or None
    names = list(value.keys()) if hasattr(value, "keys") else []
    return names if names and all(isinstance(name, str) for name in names) else None


def _named_columns(key: str, value: Any, names: list[str]) -> tuple[list[bytes], list[list[float]]]:
    headings, columns = [], []
    for name in names:
        try:
            column = measured(f"the column {name} of {key}", value[name])
        except BadInput:
            if name.lower() in _core.columns_of(encoded("A key", key)):
                raise
            continue  # Such as remarks.
        column.whole(f"The column {name} of {key}")
        if column.unit and not _core.is_known_unit(column.unit):
            raise BadInput(f"The column {name} of {key} is in {column.unit}, which is no unit that Frontlab knows.")
        headings.append(encoded(key, f"{name} [{column.unit}]" if column.unit else name))
        columns.append(column.values)
    if len({column.shape for column in columns}) != 1 or columns[0].ndim != 1 or len(columns[0]) == 0:
        raise BadInput(f"The columns of {key} must be lists of numbers, of one length.")
    return headings, [column.tolist() for column in columns]


def change(key: object, value: Any) -> _core.Change:
    """A key with its value, as the core takes them."""
    name = encoded("A key", key, "Give a text such as 'left.beta'.")
    key = os.fsdecode(name)
    if value is None:
        return name, None
    if _core.columns_of(name) and (names := _column_names(value)):
        return name, _named_columns(key, value, names)
    plain = _plain(key, value)
    if _core.takes_numbers(name) and isinstance(plain, list):
        if plain and all(isinstance(row, list) for row in plain) and 1 in (len(plain), max(map(len, plain))):
            plain = [item for row in plain for item in row]  # A frame of one row, or of one column.
        if all(isinstance(item, float) for item in plain):
            return name, plain
    return name, typed(key, plain)
