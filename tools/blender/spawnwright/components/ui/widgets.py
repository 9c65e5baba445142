"""The properties that the panel draws. They store nothing: each reads and writes a part of a component's text.

Blender fixes a property's range, tooltip and items when it is declared, and allows no declarations while drawing. So a
row has one property for each `WidgetSpec` that the registry needs, and a row's name identifies its part.
"""

import hashlib
import json
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import bpy
from bpy import props

from .. import owners, store
from ..schema.defaults import default_of
from ..schema.registry import Field, Registry
from ..schema.registry_file import game
from ..values import leaves
from ..values.parts import RAW, Part, title
from .suggestions import suggestions

_UNDO_AFTER_SECONDS = 0.3
_HINTS = {
    "vector": "In the game's axes, where Y is up",
    "rotation": "About the game's axes, where Y is up",
    "option": "Untick it for none",
    "raw": 'Written as RON, such as 1.5, "text", [1, 2] or {"key": true}',
}


class SPAWNWRIGHT_PG_row(bpy.types.PropertyGroup):
    pass


@dataclass(frozen=True)
class WidgetSpec:
    kind: str
    doc: str
    range: tuple[float | None, float | None] = (None, None)
    # An enum's variants, a vector's axes or a file's extensions.
    names: tuple[str, ...] = ()
    search: str = ""
    default: Any = None

    @property
    def attribute(self) -> str:
        return "value_" + hashlib.sha256(repr(self).encode()).hexdigest()[:16]


def widget(context: Any, entry: store.Entry, part: Part) -> tuple[Any, str]:
    """Returns the row and property name for `layout.prop`. Blender allows writes to a window manager while drawing."""
    rows = context.window_manager.spawnwright_components.rows
    name = json.dumps([entry.place, entry.key, part.path])
    row = rows.get(name)
    if row is None:
        row = rows.add()
        row.name = name
    attribute = _spec_of(part.field, part.kind).attribute
    return row, attribute if attribute in row.bl_rna.properties else _spec_of(RAW, "raw").attribute


def declare(registry: Registry) -> None:
    """Declares the properties that a registry needs. Earlier ones stay, since visible buttons may point at them."""
    fields = [RAW, *registry.types.values(), *(each for shape in registry.shapes for each in shape.fields.values())]
    specs = set()
    for field in fields:
        depth = 0
        while field.shape.kind in ("option", "list", "map") and depth < 16:
            specs.add(_spec_of(field, field.shape.kind))
            field, depth = field.item, depth + 1
        specs.add(_spec_of(field, field.shape.kind))
    for spec in specs:
        if spec.attribute not in SPAWNWRIGHT_PG_row.bl_rna.properties:
            setattr(SPAWNWRIGHT_PG_row, spec.attribute, _property(spec))


def _spec_of(field: Field, kind: str) -> WidgetSpec:
    if kind not in (*leaves.KINDS, "enum", "option"):
        return WidgetSpec("raw", _joined(field.doc if field.shape.kind == "raw" else "", _HINTS["raw"]))
    return _typed_spec(field.shape, json.dumps(field.notes))


@lru_cache(maxsize=4096)
def _typed_spec(shape: Any, notes: str) -> WidgetSpec:
    field, kind = Field(shape, json.loads(notes)), shape.kind
    names = shape.fields if kind in ("enum", "vector") else field.notes.get("extensions", ())
    default = leaves.read(field, default_of(field)) if kind in ("float", "int", "bool") else None
    doc = _joined("" if kind == "rotation" and "{" in field.doc else field.doc, _HINTS.get(kind, ""))
    is_whole = kind == "vector" and shape.name[0] in "IU"
    return WidgetSpec(
        "whole vector" if is_whole else kind, doc, field.range, tuple(names), field.notes.get("format", ""), default
    )


def _joined(*sentences: str) -> str:
    """Blender ends a tooltip with its own full stop."""
    return ". ".join(each.rstrip(".") for each in sentences if each)


def _property(spec: WidgetSpec) -> Any:
    size = {"rotation": 3, "color": 4}.get(spec.kind, len(spec.names))
    blanks: dict[str, Any] = {"text": "", "raw": "", "bool": False, "option": False}
    blank = blanks.get(spec.kind, [0] * size if spec.kind.endswith(("vector", "rotation", "color")) else 0)
    common: dict[str, Any] = {
        "name": "", "description": spec.doc, "options": {"SKIP_SAVE"},
        "get": lambda row: _get(row, spec, blank), "set": lambda row, value: _set(row, spec, value),
    }
    bounds = {key: bound for key, bound in zip(("min", "max"), spec.range) if bound is not None}
    match spec.kind:
        case "float" | "duration":
            default = spec.default if spec.default and math.isfinite(spec.default) else 0
            return props.FloatProperty(precision=3, step=10, default=default, **bounds, **common)
        case "int":
            bounds = {key: int(bound) for key, bound in bounds.items() if abs(bound) <= leaves.INT_LIMIT}
            return props.IntProperty(default=spec.default or 0, **bounds, **common)
        case "bool" | "option":
            return props.BoolProperty(default=bool(spec.default), **common)
        case "vector":
            return props.FloatVectorProperty(size=size, subtype="XYZ", precision=3, step=10, **common)
        case "whole vector":
            return props.IntVectorProperty(size=size, subtype="XYZ", **common)
        case "rotation":
            return props.FloatVectorProperty(size=size, subtype="EULER", step=100, **common)
        case "color":
            return props.FloatVectorProperty(size=size, subtype="COLOR", min=0, soft_max=1, default=[1] * 4, **common)
        case "enum":
            return props.EnumProperty(items=[(name, title(name), "", i) for i, name in enumerate(spec.names)], **common)
    if spec.search:
        common["search"] = lambda _row, context, _text: suggestions(context, spec.search, spec.names)
    return props.StringProperty(**common)


def part_at(owner: store.Owner, place: str, key: str, path: str) -> Part | None:
    entry = store.find(owner, game.registry, place, key)
    return next((part for part in entry.root.walk() if part.path == path), None) if entry and entry.root else None


def _part_of(row: Any, spec: WidgetSpec) -> Part | None:
    """Returns None for a stale button, left over from before an undo or from another owner."""
    owner = owners.active(bpy.context)
    part = part_at(owner, *json.loads(row.name)) if owner else None
    return part if part and _spec_of(part.field, part.kind) == spec else None


def _get(row: Any, spec: WidgetSpec, blank: Any) -> Any:
    part = _part_of(row, spec)
    if not part:
        return blank
    return [int(each) for each in part.shown] if spec.kind == "whole vector" else part.shown


def _set(row: Any, spec: WidgetSpec, value: Any) -> None:
    part = _part_of(row, spec)
    if part and not leaves.same(part.shown, value):
        place, key, _ = json.loads(row.name)
        owner, edited = owners.active(bpy.context), part.edited
        write_with_undo(lambda: store.write(owner, place, key, str(edited(value))))


def write_with_undo(write: Callable[[], None]) -> None:
    """Writes from a property setter, which cannot report errors, so the panel shows why a value was rejected."""
    state = bpy.context.window_manager.spawnwright_components
    state.refusal = ""
    try:
        write()
    except ValueError as error:
        state.refusal = f"Not changed: {error}"
        return
    # Blender records no undo steps for a window manager's properties. Debounce, so that a drag is one step.
    cancel_undo_step()
    bpy.app.timers.register(_push_undo_step, first_interval=_UNDO_AFTER_SECONDS)


def _push_undo_step() -> None:
    for window in bpy.context.window_manager.windows[:1]:
        with bpy.context.temp_override(window=window):
            bpy.ops.ed.undo_push(message="Edit Component")


def cancel_undo_step() -> None:
    if bpy.app.timers.is_registered(_push_undo_step):
        bpy.app.timers.unregister(_push_undo_step)
