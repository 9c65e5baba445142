"""A component's value as a tree of parts. Editing a part returns the RON of the whole component."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field as with_default
from functools import partial
from typing import Any

from ..ron import NONE, UNIT, Ron, group, is_empty, parse, scalar, struct, unwrapped, word
from ..schema.defaults import default_of, variant
from ..schema.registry import Field, TypeInfo
from . import leaves

Put = Callable[[Ron | None], Ron]
RAW = Field(TypeInfo(""))
_MAX_DEPTH = 32
_TIMER_STATE = ("elapsed", "finished", "timesFinished")
_TIMERS = {"bevy_time::timer::Timer": "duration", "bevy_time::stopwatch::Stopwatch": "elapsed"}


@dataclass(eq=False)
class Part:
    """One node of the tree. `put` returns the whole component with this value replaced, or reset if given None."""

    field: Field
    path: str
    written: Ron | None
    default: Ron
    put: Put
    has_defaults: bool
    label: str = ""
    # The kind of widget: its type's kind, or `raw` for RON text.
    kind: str = "raw"
    shown: Any = None
    problem: str = ""
    is_optional: bool = False
    key: "Part | None" = None
    children: list["Part"] = with_default(default_factory=list)

    @property
    def value(self) -> Ron:
        return self.written or self.default

    def walk(self) -> Iterator["Part"]:
        yield self
        if self.key:
            yield self.key
        for child in self.children:
            yield from child.walk()

    def edited(self, value: Any) -> Ron:
        """Returns the whole component after this part's widget was set. Raises a ValueError for invalid RON."""
        if self.kind == "raw":
            return self.put(None if self.is_optional and not value.strip() else parse(value))
        if self.kind == "option":
            usual = _inside(self.default) or _fresh(self.field.item, self.has_defaults)
            return self.put(group(usual, name="Some") if value else NONE)
        if self.kind == "enum":
            name, payload = list(self.field.shape.fields.items())[value]
            if self.has_defaults and self.is_optional and name == self.default.name:
                return self.put(None)
            return self.put(variant(name, None if self.has_defaults else default_of(payload)))
        if value == "" and self.is_optional and self.field.notes.get("format") in ("asset", "prototype"):
            return self.put(None)
        return self.put(leaves.write(self.field, self.value, value, self.has_defaults))

    def resized(self, action: str, index: int) -> Ron:
        """Returns the whole component after ADD, REMOVE, UP or DOWN on this list or map."""
        ron = _collection(self.value, self.kind) or UNIT
        if action == "ADD":
            keys = (self._unused_key(ron),) if self.kind == "map" else None
            end = len(ron.items)
            return self.put(ron.spliced(end, end, _fresh(self.field.item, self.has_defaults), keys=keys))
        if action == "REMOVE":
            return self.put(ron.spliced(index, index + 1, keys=()))
        first = max(0, index - 1) if action == "UP" else index
        return self.put(ron.spliced(first, first + 2, *ron.items[first:first + 2][::-1]))

    def _unused_key(self, ron: Ron) -> Ron:
        shape = self.field.shape.fields["key"].shape
        numbers = range(len(ron.keys) + 1)
        keys = [scalar(i if shape.kind == "int" else f"key{i + 1}") for i in numbers]
        if shape.kind == "enum":
            keys = [variant(name, default_of(payload)) for name, payload in shape.fields.items()]
        for key in keys:
            if key not in ron.keys:
                return key
        raise ValueError("Every key is in use")


def tree(field: Field, ron: Ron, has_defaults: bool) -> Part:
    """Builds the tree of parts for a whole component."""
    written = None if is_empty(ron) else ron
    root = Part(field, "", written, default_of(field), lambda new: new or UNIT, has_defaults, is_optional=True)
    return _expanded(root)


def title(name: str) -> str:
    """`Hit Points` for hitPoints and hit_points."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", name).split()
    return " ".join(each[0].upper() + each[1:] for each in words)


def _fresh(field: Field, has_defaults: bool) -> Ron:
    return UNIT if has_defaults and field.shape.kind == "struct" else default_of(field)


def _child(parent: Part, step: object, field: Field, written: Ron | None, default: Ron | None, put: Put,
           label: str = "", is_optional: bool = False) -> Part:
    part = Part(field, f"{parent.path}/{step}", written, default or default_of(field), put, parent.has_defaults, label)
    part.is_optional = is_optional
    parent.children.append(_expanded(part))
    return part


def _expanded(part: Part) -> Part:
    kind = part.field.shape.kind
    if kind in leaves.KINDS:
        part.shown = leaves.read(part.field, part.value)
        part.problem = leaves.problem(part.field, part.value) if part.written or part.has_defaults else ""
        part.kind = "raw" if part.shown is None else kind
    elif kind in _EXPANDERS and part.path.count("/") < _MAX_DEPTH:
        if _EXPANDERS[kind](part):
            part.kind = kind
        elif part.value.value != "":
            names = ", ".join(part.field.shape.fields)
            part.problem = {"enum": f"must be one of {names}", "struct": f"must have fields such as {names}"}.get(
                kind, f"must be a {kind}")
    if part.kind == "raw":
        part.shown = str(part.value)
    return part


def _as_struct(part: Part, written: Ron) -> Ron | None:
    """Normalizes the shorthands that the game accepts: positional fields, a single unnamed field, a timer's seconds."""
    ron, shape = unwrapped(written), part.field.shape
    names = list(shape.fields)
    if ron.kind == "map" and all(isinstance(key.value, str) for key in ron.keys):
        ron = struct({str(key.value): item for key, item in zip(ron.keys, ron.items)})
    if ron.kind == "struct":
        only = shape.fields[names[0]] if len(names) == 1 else RAW
        has_keys = only.shape.kind in ("vector", "rotation", "color", "map", "struct")
        is_payload = has_keys and ron.keys and _index(ron, names[0], only) is None
        return struct({names[0]: written}) if is_payload else ron
    if (ron.kind == "tuple" and not ron.items) or (not names and (ron.kind == "name" or ron.value in (0, 1))):
        return struct({})
    if len(names) == 1 or (shape.path in _TIMERS and ron.kind == "scalar"):
        return struct({_TIMERS.get(shape.path, names[0]): ron})
    return struct(dict(zip(names, ron.items))) if ron.kind == "tuple" and len(ron.items) == len(names) else None


def _index(ron: Ron, name: str, field: Field) -> int | None:
    names = [name, *field.notes.get("aliases", [])]
    names += [re.sub(r"(?<=[a-z\d])(?=[A-Z])", "_", each).lower() for each in names]
    return next((i for i, key in enumerate(ron.keys) if key.name in names), None)


def _expand_struct(part: Part) -> bool:
    ron = _as_struct(part, part.written or (UNIT if part.has_defaults else part.default))
    if not ron:
        return False
    shape = part.field.shape

    def put(at: int, key: Ron, default: Ron | None, new: Ron | None) -> Ron:
        assert ron
        if not new or (part.has_defaults and new in (default, struct({}))):
            return part.put(ron.spliced(at, at + 1, keys=()))
        return part.put(ron.spliced(at, at + 1, new, keys=(key,)))

    unknown = dict(enumerate(ron.keys))
    for name, field in shape.fields.items():
        at = _index(ron, name, field)
        default = part.default.get(name) or default_of(field)
        if at is not None:
            key = unknown.pop(at, ron.keys[at])
            _child(part, name, field, ron.items[at], default, partial(put, at, key, default), title(name), True)
        elif not (shape.path == "bevy_time::timer::Timer" and name in _TIMER_STATE):
            append = partial(put, len(ron.items), word(name), default)
            _child(part, name, field, None, default, append, title(name), True)
    for at, key in unknown.items():
        child = _child(part, key.name, RAW, ron.items[at], None, partial(put, at, key, None), key.name, True)
        child.problem = "" if shape.path in _TIMERS else "is not a field of this type"
    return True


def _expand_newtype(part: Part) -> bool:
    ron, field = part.written, part.field.shape.fields["0"]
    if ron and ron.kind == "tuple" and len(ron.items) == 1 and ron.name in ("", part.field.shape.name):
        ron = ron.items[0]
    default = part.default.items[0] if part.default.items else default_of(field)
    # Only a whole component or a payload can be left out.
    may_vanish = part.has_defaults and part.is_optional

    def put(new: Ron | None) -> Ron:
        return part.put(None if may_vanish and new in (None, default) else group(new or default))

    _child(part, 0, field, ron, default, put, is_optional=may_vanish)
    return True


def _collection(written: Ron, kind: str) -> Ron | None:
    ron = unwrapped(written)
    if kind == "map":
        if ron.kind == "struct" or is_empty(ron):
            return Ron("map", keys=tuple(scalar(key.name) for key in ron.keys), items=ron.items)
        return ron if ron.kind == "map" else None
    found = next((each for each in (ron, written) if each.kind in ("list", "tuple")), None)
    return Ron("list", items=found.items) if found and kind == "list" and found.kind != "list" else found


def _expand_items(part: Part) -> bool:
    shape = part.field.shape
    ron = _collection(part.value, shape.kind)
    if not ron or (shape.kind == "tuple" and len(ron.items) != len(shape.fields)):
        return False

    def put(at: int, new: Ron | None) -> Ron:
        assert ron
        return part.put(ron.spliced(at, at + 1, new or UNIT))

    def put_key(at: int, new: Ron | None) -> Ron:
        assert ron and new
        if new in ron.keys:
            raise ValueError(f"The key {new} is already in use")
        return part.put(ron.spliced(at, at + 1, ron.items[at], keys=(new,)))

    for at, item in enumerate(ron.items):
        field = shape.fields[str(at)] if shape.kind == "tuple" else part.field.item
        child = _child(part, at, field, item, None, partial(put, at), str(at + 1))
        if shape.kind == "map":
            key = ron.keys[at]
            key_field = shape.fields["key"] if key.kind == "scalar" else RAW
            key_part = Part(key_field, f"{child.path}:key", key, key, partial(put_key, at), part.has_defaults)
            child.key = _expanded(key_part)
            child.key.problem = ""
    return True


def _inside(option: Ron) -> Ron | None:
    ron = unwrapped(option)
    if ron == NONE:
        return None
    return ron.items[0] if ron.name == "Some" and len(ron.items) == 1 else ron


def _expand_option(part: Part) -> bool:
    inside = _inside(part.value)
    part.shown = inside is not None
    if inside:
        _child(part, "Some", part.field.item, part.written and inside, _inside(part.default),
               lambda new: part.put(group(new or UNIT, name="Some")))
    return True


def _expand_enum(part: Part) -> bool:
    ron, variants = unwrapped(part.value), part.field.shape.fields
    name = ron.value if isinstance(ron.value, str) else ron.name
    if name not in variants:
        return False
    part.shown = list(variants).index(name)
    if variants[name].shape.kind != "unit":
        written = ron.named("") if part.written and ron.items else None
        default = part.default.named("") if part.default.name == name else None
        _child(part, name, variants[name], written, default, lambda new: part.put(variant(name, new)), is_optional=True)
    return True


_EXPANDERS: dict[str, Callable[[Part], bool]] = {
    "struct": _expand_struct, "newtype": _expand_newtype, "option": _expand_option, "enum": _expand_enum,
    "tuple": _expand_items, "list": _expand_items, "map": _expand_items,
}
