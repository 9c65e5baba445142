"""Draws the fields of one component."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .. import store
from ..values.parts import Part
from .buttons import button
from .widgets import widget

Tools = Callable[[Any], None]
_GROUPS = ("struct", "tuple", "list", "map")
_ICONS = {"asset": "FILE", "prototype": "PACKAGE", "entity": "OBJECT_DATA"}


@dataclass
class FieldDrawer:
    context: Any
    entry: store.Entry

    def contents(self, layout: Any, part: Part) -> None:
        """Draws a part that has no row of its own: a whole component, or an enum payload."""
        inner = _inside_newtypes(part)
        if inner.kind in ("struct", "tuple"):
            self._children(layout, inner)
        else:
            self._line(layout, part, "Value")

    def _children(self, layout: Any, part: Part) -> None:
        for index, child in enumerate(part.children):
            tools = self._item_tools(part, index) if part.kind in ("list", "map") else None
            self._line(layout, child, child.label, tools)

    def _line(self, layout: Any, outer: Part, label: str, tools: Tools | None = None) -> None:
        line = layout.row(align=True)
        split = line.split(factor=0.2 if tools and not outer.key else 0.4, align=True)
        left, right = split.row(align=True), split.row(align=True)
        part = _inside_newtypes(outer)
        left.alert = bool(part.problem)
        if outer.key:
            self._widget(left, outer.key)
        else:
            left.alignment = "RIGHT"
            left.label(text=label, translate=False)
        while part.kind == "option" and part.children:
            right.prop(*widget(self.context, self.entry, part), text="")
            part = _inside_newtypes(part.children[0])
        if part.kind in ("list", "map"):
            self._button(right, part, "ADD", "ADD", text="Add")
        elif part.kind in _GROUPS:
            right.label(text="")
        else:
            self._widget(right, part)
        if tools:
            tools(line)
        else:
            self._reset_button(line, outer)
        if part.kind == "enum" and part.children:
            self.contents(_boxed(layout), part.children[0])
        elif part.children:
            self._children(_boxed(layout), part)

    def _widget(self, layout: Any, part: Part) -> None:
        row, name = widget(self.context, self.entry, part)
        cell = layout.column(align=True)
        cell.alert = bool(part.problem)
        if part.kind in ("vector", "rotation"):
            for index, axis in enumerate("XYZW"[:len(part.shown)]):
                cell.prop(row, name, index=index, text=axis)
        else:
            icon = _ICONS.get(part.field.notes.get("format", ""), "NONE")
            text = "None" if part.kind == "option" and not part.shown else ""
            cell.prop(row, name, text=text, icon=icon, slider=None not in part.field.range)

    def _reset_button(self, layout: Any, outer: Part) -> None:
        part = outer.children[0] if outer.kind == "newtype" and not outer.label else outer
        is_unknown = not part.field.shape.path
        if part.is_optional and part.written and (part.has_defaults or is_unknown):
            self._button(layout, part, "RESET", "X" if is_unknown else "LOOP_BACK", emboss=False)
        else:
            layout.label(text="", icon="BLANK1")

    def _item_tools(self, part: Part, index: int) -> Tools:
        def draw(layout: Any) -> None:
            moves = (("UP", index > 0), ("DOWN", index < len(part.children) - 1)) if part.kind == "list" else ()
            for action, is_possible in moves:
                cell = layout.row(align=True)
                cell.enabled = is_possible
                self._button(cell, part, action, f"TRIA_{action}", index=index, emboss=False)
            self._button(layout, part, "REMOVE", "X", index=index, emboss=False)
        return draw

    def _button(self, layout: Any, part: Part, action: str, icon: str, **more: Any) -> None:
        entry = self.entry
        button(layout, "component_part", icon, place=entry.place, key=entry.key, path=part.path, action=action, **more)


def _inside_newtypes(part: Part) -> Part:
    while part.kind == "newtype":
        part = part.children[0]
    return part


def _boxed(layout: Any) -> Any:
    return layout.box().column()
