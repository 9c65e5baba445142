"""The buttons of the components panel."""

import json
from typing import Any

from bpy.props import IntProperty, StringProperty
from bpy.types import Operator

from .. import owners, ron, store
from ..schema.defaults import default_of
from ..schema.registry_file import game
from . import widgets
from .operator_base import HIDDEN, Edit, OnEntry, Search, active_owner, type_property


class SPAWNWRIGHT_OT_component_add(Search, Operator):
    """Search the game's components, and add one"""

    bl_idname = "spawnwright.component_add"
    bl_label = "Add Component"
    bl_property = "choice"
    choice: type_property()  # type: ignore[valid-type]

    def run(self, context: Any) -> None:
        owner, registry = active_owner(context), game.registry
        field = registry.types[self.choice]
        if any(entry.field is field for entry in store.entries(owner, registry)):
            raise ValueError(f'"{owner.name}" already has {field.shape.name}')
        store.write(owner, store.ON, self.choice, str(ron.UNIT if registry.has_defaults else default_of(field)))


class SPAWNWRIGHT_OT_component_remove(OnEntry, Operator):
    """Remove this component and its values"""

    bl_idname = "spawnwright.component_remove"
    bl_label = "Remove Component"

    def run(self, context: Any) -> None:
        owner, entry = self.target(context)
        store.write(owner, entry.place, entry.key, None)


class SPAWNWRIGHT_OT_component_toggle(OnEntry, Operator):
    """A component that is switched off keeps its values, but is not exported"""

    bl_idname = "spawnwright.component_toggle"
    bl_label = "Switch On or Off"

    def run(self, context: Any) -> None:
        owner, entry = self.target(context)
        is_false_marker = not entry.is_on and entry.place != store.OFF
        place = store.OFF if entry.is_on else store.ON
        store.move(owner, entry, place, entry.key if entry.place != store.PLAIN else entry.path,
                   "()" if is_false_marker else entry.text)


class SPAWNWRIGHT_OT_component_fold(OnEntry, Operator):
    bl_idname = "spawnwright.component_fold"
    bl_label = "Show or Hide Fields"
    bl_options = {"INTERNAL"}

    @classmethod
    def description(cls, _context: Any, properties: Any) -> str:
        field = game.registry.find(properties.key)
        return f"{field.doc}\n{field.shape.path}".strip() if field else str(properties.key)

    def run(self, context: Any) -> None:
        folded = context.window_manager.spawnwright_components.folded
        if self.key in folded:
            folded.remove(folded.find(self.key))
        else:
            folded.add().name = self.key


class SPAWNWRIGHT_OT_component_copy(OnEntry, Operator):
    """Copy this component with its values"""

    bl_idname = "spawnwright.component_copy"
    bl_label = "Copy Component"
    bl_options = {"INTERNAL"}

    def run(self, context: Any) -> None:
        _, entry = self.target(context)
        context.window_manager.spawnwright_components.copied = json.dumps([entry.path, entry.text])


class SPAWNWRIGHT_OT_component_paste(Edit, Operator):
    bl_idname = "spawnwright.component_paste"
    bl_label = "Paste Component"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(context.window_manager.spawnwright_components.copied)

    @classmethod
    def description(cls, context: Any, _properties: Any) -> str:
        copied = context.window_manager.spawnwright_components.copied
        return f'Give {json.loads(copied)[0] if copied else "the copied component"} to all that is selected'

    def run(self, context: Any) -> None:
        path, text = json.loads(context.window_manager.spawnwright_components.copied)
        for owner in owners.selected(context):
            try:
                store.put(owner, game.registry, path, text)
            except ValueError as error:
                self.report({"WARNING"}, str(error))


class SPAWNWRIGHT_OT_component_text(OnEntry, Operator):
    """Edit the whole value as RON text"""

    bl_idname = "spawnwright.component_text"
    bl_label = "Edit as Text"
    text: StringProperty()  # type: ignore[valid-type]

    def invoke(self, context: Any, _event: Any) -> Any:
        self.text = self.target(context)[1].text
        return context.window_manager.invoke_props_dialog(self, width=640)

    def draw(self, _context: Any) -> None:
        self.layout.prop(self, "text", text="")

    def run(self, context: Any) -> None:
        owner, entry = self.target(context)
        ron.parse(self.text)
        store.write(owner, entry.place, entry.key, self.text)


class SPAWNWRIGHT_OT_component_part(OnEntry, Operator):
    bl_idname = "spawnwright.component_part"
    bl_label = "Edit Component"
    path: StringProperty(options=HIDDEN)  # type: ignore[valid-type]
    action: StringProperty(options=HIDDEN)  # type: ignore[valid-type]
    index: IntProperty(options=HIDDEN)  # type: ignore[valid-type]

    @classmethod
    def description(cls, _context: Any, properties: Any) -> str:
        return {
            "ADD": "Add an item", "REMOVE": "Remove this item", "UP": "Move this item up",
            "DOWN": "Move this item down", "RESET": "Forget this value, and follow the game's default",
        }.get(properties.action, "")

    def run(self, context: Any) -> None:
        owner, entry = self.target(context)
        part = widgets.part_at(owner, entry.place, entry.key, self.path)
        if not part:
            raise ValueError(f"{entry.name} has no field at {self.path}")
        if self.action != "RESET" and part.kind not in ("list", "map"):
            raise ValueError(f"The field of {entry.name} at {self.path} is not a list or a map")
        changed = part.put(None) if self.action == "RESET" else part.resized(self.action, self.index)
        store.write(owner, entry.place, entry.key, str(changed))


class SPAWNWRIGHT_OT_components_adopt(Edit, Operator):
    """Turn custom properties that are named after components into components, on all that is selected"""

    bl_idname = "spawnwright.components_adopt"
    bl_label = "Adopt Custom Properties"

    def run(self, context: Any) -> None:
        for owner in owners.selected(context):
            for entry in store.entries(owner, game.registry):
                if entry.place == store.PLAIN and entry.root:
                    try:
                        place, text = (store.ON, entry.text or "()") if entry.is_on else (store.OFF, "()")
                        store.move(owner, entry, place, entry.path, text)
                    except ValueError as error:
                        self.report({"WARNING"}, str(error))


CLASSES = (
    SPAWNWRIGHT_OT_component_add, SPAWNWRIGHT_OT_component_remove, SPAWNWRIGHT_OT_component_toggle,
    SPAWNWRIGHT_OT_component_fold, SPAWNWRIGHT_OT_component_copy, SPAWNWRIGHT_OT_component_paste,
    SPAWNWRIGHT_OT_component_text, SPAWNWRIGHT_OT_component_part, SPAWNWRIGHT_OT_components_adopt,
)
