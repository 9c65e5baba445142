"""Base classes and helpers for the panel's operators."""

from typing import Any

from bpy.props import EnumProperty, StringProperty

from ...sidebar import redraw
from .. import owners, store
from ..schema.registry import Registry
from ..schema.registry_file import game

HIDDEN = {"HIDDEN", "SKIP_SAVE"}
Items = list[tuple[str, str, str]]
# Blender does not keep the strings of a dynamic enum alive.
_type_items: dict[tuple[Registry, bool], Items] = {}


def type_items(_operator: Any, context: Any) -> Items:
    """Resources are added to scenes only."""
    registry = game.registry
    is_scene = context is None or context.window_manager.spawnwright_components.scope == "scenes"
    if (registry, is_scene) not in _type_items:
        items = [
            (path, field.shape.name if registry.find(field.shape.name) is field else path, field.doc)
            for path, field in registry.types.items() if is_scene or field.notes.get("isComponent")
        ]
        own_first = sorted(items, key=lambda item: (item[0].startswith(("spawnwright::", "bevy_")), item[1]))
        _type_items[registry, is_scene] = own_first
    return _type_items[registry, is_scene]


def type_property() -> Any:
    return EnumProperty(name="Component", items=type_items)


class Edit:
    """An operator whose `run` may raise a ValueError, which is reported to the user."""

    bl_options = {"UNDO", "INTERNAL"}
    report: Any

    def run(self, context: Any) -> None:
        raise NotImplementedError

    def execute(self, context: Any) -> set[str]:
        context.window_manager.spawnwright_components.refusal = ""
        try:
            self.run(context)
        except ValueError as error:
            self.report({"ERROR"}, str(error))
            return {"CANCELLED"}
        redraw()
        return {"FINISHED"}


class Search(Edit):
    """Asks for its `choice` in a search popup. Blender looks for `bl_property` on the operator's own class only."""

    def invoke(self, context: Any, _event: Any) -> set[str]:
        context.window_manager.invoke_search_popup(self)
        return {"RUNNING_MODAL"}


class OnEntry(Edit):
    """Acts on one component of the active owner."""

    place: StringProperty(default=store.ON, options=HIDDEN)  # type: ignore[valid-type]
    key: StringProperty(options=HIDDEN)  # type: ignore[valid-type]

    def target(self, context: Any) -> tuple[store.Owner, store.Entry]:
        owner = active_owner(context)
        entry = store.find(owner, game.registry, self.place, self.key)
        if not entry:
            raise ValueError(f'"{owner.name}" has no {self.key}')
        return owner, entry


def active_owner(context: Any) -> store.Owner:
    owner = owners.active(context)
    if not owner:
        raise ValueError("Nothing is active")
    return owner
