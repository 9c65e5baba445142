"""Converts between RON and the value of one widget: a number, boolean, string, vector, rotation or colour."""

import math
import re
import struct as binary
from collections.abc import Callable, Sequence
from typing import Any

from mathutils import Euler, Quaternion

from ..ron import NONE, Ron, group, scalar, struct, unwrapped
from ..schema import defaults
from ..schema.registry import Field

KINDS = ("float", "duration", "int", "bool", "text", "vector", "rotation", "color")
INT_LIMIT = 2**31 - 1
_FLOAT_LIMIT = 3.4e38
# The game's Euler order: roll about Z, then pitch about X, then yaw about Y.
_ORDER = "ZXY"
_EXPECTED = {"int": "a whole number", "bool": "true or false", "text": "text in quotes", "color": "a colour"}


def read(field: Field, written: Ron) -> Any:
    """Returns the value for the widget, or None if the widget cannot show it."""
    ron = unwrapped(written)
    number = _number(ron)
    match field.shape.kind:
        case "float" | "duration":
            return None if number is None or math.isnan(number) else number
        case "int":
            return int(number) if number is not None and abs(number) <= INT_LIMIT and number % 1 == 0 else None
        case "bool":
            return {True: True, False: False, "True": True, "False": False}.get(ron.name or ron.value)
        case "text":
            if ron == NONE and field.notes.get("format") == "entity":
                return ""
            return ron.value if isinstance(ron.value, str) and "\0" not in ron.value else None
        case "vector":
            return _numbers(ron, "xyzw"[:len(field.shape.fields)])
        case "rotation":
            if degrees := _degrees(ron):
                return [math.radians(angle) for angle in degrees]
            parts = _numbers(ron, "xyzw")
            return parts and list(Quaternion([parts[3], *parts[:3]]).normalized().to_euler(_ORDER))
    return _linear(ron)


def write(field: Field, old: Ron, value: Any, has_defaults: bool) -> Ron:
    """Returns the RON for a widget's new value. Unchanged parts keep their full precision."""
    shown = read(field, old)
    match field.shape.kind:
        case "float":
            return scalar(_clamped(field, _decimal(value)))
        case "int":
            return scalar(int(_clamped(field, value)))
        case "duration":
            return defaults.duration(min(max(0, _decimal(value)), INT_LIMIT))
        case "text" if not value and field.notes.get("format") == "entity":
            return NONE
        case "vector":
            parts = value if field.shape.name[0] in "IU" else _merged(shown, value)
            return struct(dict(zip("xyzw", map(scalar, parts))), field.shape.name)
        case "rotation" if has_defaults:
            # Store degrees, so that angles stay as typed. A quaternion could convert back to different angles.
            before = _degrees(unwrapped(old)) or [round(math.degrees(angle), 4) + 0.0 for angle in shown]
            angles = [a if same(b, c) else _decimal(math.degrees(c), math.radians)
                      for a, b, c in zip(before, shown, value)]
            return struct({"degrees": group(*map(scalar, angles))})
        case "rotation":
            turn = Euler(value, _ORDER).to_quaternion()
            return struct({axis: scalar(_decimal(getattr(turn, axis))) for axis in "xyzw"}, field.shape.name)
        case "color":
            channels = _merged(shown, value)
            if field.shape.name == "Srgba":
                channels[:3] = [round(_to_srgb(channel), 6) for channel in channels[:3]]
            return defaults.color(field, [scalar(channel) for channel in channels])
    return scalar(value)


def problem(field: Field, written: Ron) -> str:
    """Returns why the game would reject a value, or "". Some valid values have no widget, such as `lookAt`."""
    ron, kind = unwrapped(written), field.shape.kind
    number, value = _number(ron), read(field, ron)
    if kind in ("float", "duration", "int") and number is not None and (kind != "int" or number % 1 == 0):
        if _clamped(field, number) == number or math.isnan(number):
            return ""
        bounds = [f"{words} {bound}" for words, bound in zip(("at least", "at most"), field.range) if bound is not None]
        return f'must be {" and ".join(bounds)}, not {ron}'
    if value == "" and field.notes.get("format") in ("asset", "prototype"):
        return "needs a file" if field.notes["format"] == "asset" else "needs a prototype"
    is_other_spelling = {
        "vector": number is not None or (len(ron.items) == 2 and len(field.shape.fields) == 3),
        "rotation": ron.get("lookAt") or ron.get("look_at"),
        "color": isinstance(ron.value, str) or (ron.name and ron.items),
    }.get(kind)
    if value is not None or is_other_spelling or ron.value == "":
        return ""
    return f'must be {_EXPECTED.get(kind, "a number" if kind == "float" else f"a {kind}")}'


def same(shown: Any, value: Any) -> bool:
    """Whether two values are equal in Blender's 32-bit floats."""
    if isinstance(shown, list):
        return all(map(same, shown, value))
    return bool(_single(shown) == _single(value) if isinstance(value, float) else shown == value)


def _single(value: float) -> float:
    if abs(value) >= _FLOAT_LIMIT:
        return math.copysign(math.inf, value)
    return float(binary.unpack("f", binary.pack("f", value))[0])


def _decimal(value: float, held_as: Callable[[float], float] = float) -> float:
    """The shortest decimal that rounds to the same float32. Blender's largest float represents infinity."""
    if abs(value) >= _FLOAT_LIMIT:
        return _single(value)
    rounded = (float(f"{value:.{digits}g}") for digits in range(1, 10))
    return next((each for each in rounded if same(held_as(each), held_as(value))), value)


def _merged(shown: Sequence[float], value: Sequence[float]) -> list[float]:
    return [old if same(old, new) else _decimal(new) for old, new in zip(shown, value)]


def _clamped(field: Field, number: float) -> float:
    low, high = field.range
    return min(max(number, -math.inf if low is None else low), math.inf if high is None else high)


def _number(written: Ron | None) -> float | None:
    ron = unwrapped(written or NONE)
    if ron.kind == "struct" and (parts := _numbers(ron, ("secs", "nanos"))):
        return parts[0] + parts[1] / 1e9
    if ron.value in ("Infinity", "-Infinity"):
        return float(str(ron.value))
    return None if isinstance(ron.value, (bool, str)) else ron.value


def _numbers(ron: Ron, names: Sequence[str]) -> list[float] | None:
    if len(ron.items) != len(names) or ron.kind == "map":
        return None
    found = [_number(item) for item in (map(ron.get, names) if ron.kind == "struct" else ron.items)]
    return None if None in found else [each for each in found if each is not None]


def _degrees(ron: Ron) -> list[float] | None:
    return _numbers(ron.get("degrees") or NONE, "xyz")


def _linear(ron: Ron) -> list[float] | None:
    if isinstance(ron.value, str) and re.fullmatch(r"#([\da-fA-F]{2}){3,4}", ron.value):
        ron = group(*(scalar(byte / 255) for byte in bytes.fromhex(ron.value[1:])))
    inside = unwrapped(ron.named(""))
    channels = _numbers(inside, defaults.CHANNELS) or _numbers(inside, defaults.CHANNELS[:3])
    space = ron.name or ("LinearRgba" if ron.kind == "struct" else "Srgba")
    if not channels or space not in ("LinearRgba", "RgbaLinear", "Srgba", "Rgba"):
        return None
    return [*(channels[:3] if "Linear" in space else map(_from_srgb, channels[:3])), *(channels[3:] or [1.0])]


def _from_srgb(value: float) -> float:
    return value / 12.92 if value <= 0.04045 else math.pow((value + 0.055) / 1.055, 2.4)


def _to_srgb(value: float) -> float:
    return value * 12.92 if value <= 0.0031308 else 1.055 * math.pow(value, 1 / 2.4) - 0.055
