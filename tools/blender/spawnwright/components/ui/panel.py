"""The components panel."""

from typing import Any

from bpy.types import Panel

from ...sidebar import SidebarPanel, paragraph
from .. import owners, store
from ..schema.registry_file import game
from . import parameters, widgets
from .buttons import button
from .fields import FieldDrawer


class SPAWNWRIGHT_PT_components(SidebarPanel, Panel):
    bl_label = "Components"
    bl_order = 10

    def draw(self, context: Any) -> None:
        layout, state = self.layout, context.window_manager.spawnwright_components
        layout.row().prop(state, "scope", expand=True)
        if game.notice:
            paragraph(context, layout.box(), f"{game.notice} Your components are kept.", "INFO")
        owner = owners.active(context)
        if not owner:
            layout.label(text="Select an object" if state.scope == "objects" else "Click a collection in the Outliner")
            return
        layout.label(text=owner.name, icon=owners.icon_of(owner), translate=False)
        if not store.is_editable(owner):
            paragraph(context, layout, "It is linked from another file, and is edited there.", "LINKED")
        for trouble in filter(None, (store.storage_error(owner), store.storage_error(owner, store.OFF), state.refusal)):
            paragraph(context, layout, trouble, "ERROR")
        entries = store.entries(owner, game.registry)
        _draw_tools(context, layout, state, owner, entries)
        parts = [(entry, part) for entry in entries if entry.root for part in entry.root.walk()]
        # Adding a row may reallocate the others, so create them all before a button points at one.
        for entry, part in parts:
            widgets.widget(context, entry, part)
        for entry in entries:
            _draw_entry(context, layout.box().column(), entry, store.is_editable(owner))
        if any(part.kind in ("vector", "rotation") for _, part in parts):
            note = layout.row()
            note.active = False
            note.label(text="Axes are the game's: Y is up", icon="EMPTY_AXIS")


def _draw_tools(context: Any, layout: Any, state: Any, owner: store.Owner, entries: list[store.Entry]) -> None:
    column = layout.column()
    column.enabled = store.is_editable(owner)
    if owners.scope_of(owner) == "objects" and owner.type == "EMPTY" and not owner.instance_collection:
        column.prop(state, "prototype", icon="PACKAGE")
        parameters.draw(context, column, owner)
    row = column.row(align=True)
    row.scale_y = 1.2
    add = row.row(align=True)
    add.enabled = bool(game.registry.types)
    button(add, "component_add", "ADD", text="Add Component")
    button(row, "component_paste", "PASTEDOWN")
    if any(entry.place == store.PLAIN and entry.root for entry in entries):
        button(column, "components_adopt", "IMPORT", text="Adopt Custom Properties")


def _draw_entry(context: Any, column: Any, entry: store.Entry, is_editable: bool) -> None:
    is_open = entry.path not in context.window_manager.spawnwright_components.folded
    problems = entry.problems if game.registry.types else []
    header = column.row(align=True)

    def tool(name: str, icon: str, is_enabled: bool = is_editable) -> None:
        cell = header.row(align=True)
        cell.enabled = is_enabled
        button(cell, name, icon, emboss=False, place=entry.place, key=entry.key)

    has_body = not entry.root or entry.root.kind != "struct" or entry.root.children
    arrow = ("DOWNARROW_HLT" if is_open else "RIGHTARROW") if has_body else "DOT"
    button(header, "component_fold", arrow, emboss=False, key=entry.path)
    tool("component_toggle", "CHECKBOX_HLT" if entry.is_on else "CHECKBOX_DEHLT")
    name = header.row()
    name.active, name.alert = entry.is_on, bool(problems)
    name.label(text=entry.name + (" (property)" if entry.place == store.PLAIN else ""), translate=False)
    tool("component_text", "TEXT")
    tool("component_copy", "COPYDOWN", True)
    tool("component_remove", "X")
    if not is_open or not has_body:
        return
    body = column.column()
    body.enabled, body.active = is_editable, entry.is_on
    if entry.root:
        FieldDrawer(context, entry).contents(body, entry.root)
    else:
        body.label(text=entry.text, translate=False)
    for problem in problems:
        paragraph(context, body, problem, "ERROR")
