"""The fields for the parameters of an empty's prototype. Like the components' widgets, they store nothing."""

import hashlib
import json
import math
from typing import Any

import bpy
from bpy import props

from ...sidebar import paragraph
from .. import owners, store
from ..schema.parameters import PROPERTY, Parameter, label_of, values_on
from ..schema.registry import Registry
from ..schema.registry_file import game
from ..values.parts import title
from .buttons import button
from .widgets import write_with_undo

# Blender's floats have 32 bits, so 0.1 arrives as 0.10000000149.
_FLOAT_DIGITS = 7


class SPAWNWRIGHT_PG_parameters(bpy.types.PropertyGroup):
    pass


class SPAWNWRIGHT_OT_parameter_reset(bpy.types.Operator):
    bl_idname = "spawnwright.parameter_reset"
    bl_label = "Reset Parameter"
    bl_description = "Use the prototype's default again"
    bl_options = {"UNDO", "INTERNAL"}
    __annotations__ = {"key": props.StringProperty()}

    def execute(self, context: Any) -> set[str]:
        owner = owners.active(context)
        if not owner:
            return {"CANCELLED"}
        try:
            _write(owner, {name: value for name, value in values_on(owner).items() if name != self.key})
        except ValueError as error:
            self.report({"ERROR"}, str(error))
            return {"CANCELLED"}
        return {"FINISHED"}


def attribute_of(parameter: Parameter) -> str:
    return "value_" + hashlib.sha256(repr(parameter).encode()).hexdigest()[:16]


def declare(registry: Registry) -> None:
    """Declares a property for each distinct parameter, since Blender fixes a range and choices at that moment."""
    for parameter in {each for parameters in registry.parameters.values() for each in parameters}:
        if attribute_of(parameter) not in SPAWNWRIGHT_PG_parameters.bl_rna.properties:
            setattr(SPAWNWRIGHT_PG_parameters, attribute_of(parameter), _property(parameter))


def draw(context: Any, column: Any, owner: store.Owner) -> None:
    state = context.window_manager.spawnwright_components
    try:
        values = values_on(owner)
    except ValueError as error:
        paragraph(context, column, str(error), "ERROR")
        return
    known = {each.name: each for each in game.registry.parameters.get(state.prototype, [])}
    for name in {**known, **values}:
        row = column.row(align=True)
        split = row.split(factor=0.4, align=True)
        split.label(text=title(name), translate=False)
        if name in known:
            split.prop(state.parameters, attribute_of(known[name]), text="")
        else:
            split.label(text=json.dumps(values[name], ensure_ascii=False), translate=False)
        reset = row.row(align=True)
        reset.enabled = name in values
        button(reset, "parameter_reset", "LOOP_BACK", emboss=False, key=name)
        if name in values and game.registry.types:
            problem = known[name].problem_with(values[name]) if name in known else f"Its prototype has no {name}"
            if problem:
                paragraph(context, column, problem, "ERROR")


def _property(parameter: Parameter) -> Any:
    common: dict[str, Any] = {
        "name": title(parameter.name), "description": parameter.doc.rstrip("."), "options": {"SKIP_SAVE"},
        "get": lambda _group: _shown(parameter), "set": lambda _group, value: _set(parameter, value),
    }
    if parameter.choices:
        items = [(str(i), label_of(choice), "", i) for i, choice in enumerate(parameter.choices)]
        return props.EnumProperty(items=items, **common)
    if parameter.kind == "number":
        bounds = {key: float(at) for key, at in (("min", parameter.low), ("max", parameter.high)) if at is not None}
        # A whole default does not forbid fractions, but the arrows should keep it whole.
        step = 100 if isinstance(json.loads(parameter.default), int) else 10
        return props.FloatProperty(precision=2, step=step, **bounds, **common)
    return props.BoolProperty(**common) if parameter.kind == "boolean" else props.StringProperty(**common)


def _shown(parameter: Parameter) -> Any:
    """A value that does not fit shows as the default, and the panel says what is wrong under it."""
    owner, default = owners.active(bpy.context), json.loads(parameter.default)
    try:
        value = values_on(owner).get(parameter.name, default) if owner else default
    except ValueError:
        value = default
    value = default if parameter.problem_with(value) else value
    if parameter.choices:
        return max(0, parameter.index_of(value))
    if parameter.kind == "number":
        return float(value or 0)
    if parameter.kind == "boolean":
        return bool(value)
    return (value or "") if parameter.kind == "text" else json.dumps(value, ensure_ascii=False)


def _set(parameter: Parameter, shown: Any) -> None:
    owner = owners.active(bpy.context)
    prototype = bpy.context.window_manager.spawnwright_components.prototype
    # A button may be left over from before an undo, or from another owner.
    if owner and parameter in game.registry.parameters.get(prototype, []):
        write_with_undo(lambda: _write(owner, {**values_on(owner), parameter.name: _stored(parameter, shown)}))


def _stored(parameter: Parameter, shown: Any) -> Any:
    value = shown
    if parameter.choices:
        value = json.loads(parameter.choices[shown])
    elif parameter.kind == "number":
        number = float(f"{shown:.{_FLOAT_DIGITS}g}") if shown % 1 else shown
        value = int(number) if math.isfinite(number) and number % 1 == 0 else number
    elif parameter.kind not in ("boolean", "text"):
        try:
            value = json.loads(shown)
        except ValueError:
            if parameter.kind != "any":
                raise ValueError(f'{parameter.name} is written as JSON, such as {parameter.default}') from None
    if problem := parameter.problem_with(value):
        raise ValueError(problem)
    return value


def _write(owner: store.Owner, values: dict[str, Any]) -> None:
    text = json.dumps(values, ensure_ascii=False, allow_nan=False)
    store.write(owner, store.PLAIN, PROPERTY, text if values else None)
