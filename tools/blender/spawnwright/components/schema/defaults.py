"""The default values of fields, as RON."""

from typing import Any

from ..ron import NONE, UNIT, Ron, group, scalar, struct, word
from .registry import Field

CHANNELS = ("red", "green", "blue", "alpha")
_ZEROS: dict[str, Any] = {
    "float": 0, "duration": 0, "int": 0, "bool": False, "text": "", "list": [], "map": {}, "rotation": [0, 0, 0, 1],
    "color": {"LinearRgba": dict.fromkeys(CHANNELS, 1)},
}
_MAX_DEPTH = 16


def default_of(field: Field, depth: int = 0) -> Ron:
    """The declared default, or a zero where the registry has none."""
    shape = field.shape
    if "default" in field.notes:
        return _from_plain(field, field.notes["default"])
    if shape.kind in _ZEROS:
        return _from_plain(field, _ZEROS[shape.kind])
    if shape.kind == "vector":
        return _from_plain(field, [0] * len(shape.fields))
    if shape.kind == "option":
        return NONE
    if shape.kind == "raw" or depth > _MAX_DEPTH:
        return scalar("")
    if shape.kind == "enum":
        name, payload = next(iter(shape.fields.items()))
        return variant(name, default_of(payload, depth + 1))
    inner = {name: default_of(each, depth + 1) for name, each in shape.fields.items()}
    return struct(inner) if shape.kind == "struct" else group(*inner.values())


def variant(name: str, payload: Ron | None) -> Ron:
    return payload.named(name) if payload and payload.items else word(name)


def color(field: Field, channels: list[Ron]) -> Ron:
    """Builds a colour from linear channels, or sRGB ones for Srgba. Bevy's Color is an enum around the struct."""
    fields = dict(zip(CHANNELS, channels))
    if field.shape.name == "Color":
        return group(struct(fields), name="LinearRgba")
    return struct(fields, field.shape.name)


def duration(seconds: float) -> Ron:
    whole, nanoseconds = divmod(round(seconds * 1e9), 10**9)
    return struct({"secs": scalar(whole), "nanos": scalar(nanoseconds)})


def data(plain: Any) -> Ron:
    """Converts JSON of unknown type to RON."""
    if isinstance(plain, dict):
        return Ron("map", keys=tuple(map(scalar, plain)), items=tuple(map(data, plain.values())))
    if isinstance(plain, list):
        return Ron("list", items=tuple(map(data, plain)))
    return NONE if plain is None else scalar(plain)


def _from_plain(field: Field, plain: Any) -> Ron:
    shape = field.shape
    match shape.kind:
        case "float":
            return scalar(float(plain))
        case "duration":
            return duration(plain)
        case "vector" | "rotation":
            number = int if shape.name[0] in "IU" else float
            return struct({axis: scalar(number(part)) for axis, part in zip("xyzw", plain)}, shape.name)
        case "color":
            return color(field, [scalar(float(plain["LinearRgba"][name])) for name in CHANNELS])
        case "struct":
            return struct({name: _from_plain(each, plain[name]) for name, each in shape.fields.items()})
        case "tuple" | "newtype":
            return group(*map(_from_plain, shape.fields.values(), plain))
        case "option":
            return NONE if plain is None else group(_from_plain(field.item, plain), name="Some")
        case "list":
            return Ron("list", items=tuple(_from_plain(field.item, item) for item in plain))
        case "map":
            items = tuple(_from_plain(field.item, item) for item in plain.values())
            return Ron("map", keys=tuple(map(scalar, plain)), items=items)
        case "enum":
            if isinstance(plain, str):
                return variant(plain, UNIT)
            [(name, inner)] = plain.items()
            payload = shape.fields[name]
            return variant(name, _from_plain(payload, inner if payload.shape.kind == "struct" else [inner]))
    return data(plain)
