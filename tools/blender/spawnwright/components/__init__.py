"""Edits the game's components on objects, collections and scenes.

`schema` reads the game's types, `store` keeps each component as RON in a custom property, `values` turns that RON into
editable parts, and `ui` draws them.
"""

from typing import Any

import bpy

from ..sidebar import redraw
from .schema.registry import Registry
from .schema.registry_file import game
from .ui import operators, parameters, problems, widgets
from .ui.panel import SPAWNWRIGHT_PT_components
from .ui.state import SPAWNWRIGHT_PG_components

_POLL_SECONDS = 1.0
_CLASSES = (
    widgets.SPAWNWRIGHT_PG_row, parameters.SPAWNWRIGHT_PG_parameters, SPAWNWRIGHT_PG_components, *operators.CLASSES,
    parameters.SPAWNWRIGHT_OT_parameter_reset, SPAWNWRIGHT_PT_components, *problems.CLASSES,
)


def _declare(registry: Registry) -> None:
    widgets.declare(registry)
    parameters.declare(registry)


def poll_registry() -> float:
    """Runs on a timer. Timers do not run in a background Blender, so a script there may call this itself."""
    if game.poll(_declare):
        redraw()
    return _POLL_SECONDS


@bpy.app.handlers.persistent
def _forget_pending_undo(*_: Any) -> None:
    widgets.cancel_undo_step()


def register() -> None:
    for each in _CLASSES:
        bpy.utils.register_class(each)
    bpy.types.WindowManager.spawnwright_components = bpy.props.PointerProperty(type=SPAWNWRIGHT_PG_components)
    _declare(game.registry)
    bpy.app.timers.register(poll_registry, persistent=True)
    bpy.app.handlers.undo_pre.append(_forget_pending_undo)


def unregister() -> None:
    bpy.app.handlers.undo_pre.remove(_forget_pending_undo)
    widgets.cancel_undo_step()
    if bpy.app.timers.is_registered(poll_registry):
        bpy.app.timers.unregister(poll_registry)
    del bpy.types.WindowManager.spawnwright_components
    for each in reversed(_CLASSES):
        bpy.utils.unregister_class(each)
