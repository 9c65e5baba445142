"""The panel's temporary UI state. It is stored on the window manager, and no component depends on it."""

import re
from typing import Any

import bpy
from bpy.props import CollectionProperty, EnumProperty, PointerProperty, StringProperty

from .. import owners, ron, store
from . import widgets
from .parameters import SPAWNWRIGHT_PG_parameters
from .suggestions import suggestions

_PROTOTYPE = "BlueprintName"


def _get_prototype(_state: Any) -> str:
    owner = owners.active(bpy.context)
    text = str(owner.get(_PROTOTYPE, "")) if owner else ""
    try:
        value = ron.unwrapped(ron.parse(text)).value
    except ron.RonError:
        return text
    return value if isinstance(value, str) else text


def _set_prototype(state: Any, name: str) -> None:
    owner = owners.active(bpy.context)
    if owner and name != _get_prototype(state):
        text = str(ron.scalar(name)) if re.search(r'["(]', name) else name
        widgets.write_with_undo(lambda: store.write(owner, store.PLAIN, _PROTOTYPE, text or None))


class SPAWNWRIGHT_PG_components(bpy.types.PropertyGroup):
    # Blender reads properties from the annotations, where linters expect types.
    __annotations__ = {
        "scope": EnumProperty(name="Components of", items=owners.SCOPES),
        "rows": CollectionProperty(type=widgets.SPAWNWRIGHT_PG_row),
        "parameters": PointerProperty(type=SPAWNWRIGHT_PG_parameters),
        "folded": CollectionProperty(type=bpy.types.PropertyGroup),
        "copied": StringProperty(),
        "refusal": StringProperty(),
        "prototype": StringProperty(
            name="Prototype",
            description="The YAML prototype or blueprint that the game spawns in place of this empty",
            get=_get_prototype,
            set=_set_prototype,
            search=lambda _state, context, _text: suggestions(context, "prototype"),
        ),
    }
