"""The panel that lists the file's invalid and unregistered components, and the operators that fix them."""

from collections.abc import Callable, Iterator
from typing import Any

from bpy.props import StringProperty
from bpy.types import Operator, Panel

from ...sidebar import SidebarPanel, paragraph
from .. import owners, store
from ..schema.registry_file import game
from .buttons import button
from .operator_base import HIDDEN, Edit, Search, type_property

_SHOWN_PER_TYPE = 8


def faulty() -> Iterator[tuple[store.Owner, store.Entry]]:
    """Yields every component that has a problem. Without a registry nothing is checked."""
    for owner in owners.all_owners() if game.registry.types else ():
        yield from ((owner, entry) for entry in store.entries(owner, game.registry) if entry.problems)


class OnFaulty(Edit):
    """Acts on the invalid components of one type: those of `owner`, or all in the file if it is empty."""

    path: StringProperty(options=HIDDEN)  # type: ignore[valid-type]
    owner: StringProperty(options=HIDDEN)  # type: ignore[valid-type]

    def each(self, act: Callable[[store.Owner, store.Entry], None]) -> None:
        for owner, entry in list(faulty()):
            if entry.path == self.path and self.owner in ("", owners.address(owner)):
                try:
                    act(owner, entry)
                except ValueError as error:
                    self.report({"WARNING"}, str(error))


class SPAWNWRIGHT_OT_problem_rename(Search, OnFaulty, Operator):
    """Choose another type, and keep the values"""

    bl_idname = "spawnwright.problem_rename"
    bl_label = "Rename Component"
    bl_property = "choice"
    choice: type_property()  # type: ignore[valid-type]

    def run(self, _context: Any) -> None:
        self.each(self._rename)

    def _rename(self, owner: store.Owner, entry: store.Entry) -> None:
        field = game.registry.types[self.choice]
        if any(each.field is field for each in store.entries(owner, game.registry)):
            raise ValueError(f'"{owner.name}" already has {field.shape.name}. Remove one of the two')
        text = store.as_ron(entry.text, field)
        if text.startswith(f"{entry.name}(") and field.shape.kind != "enum":
            text = text.removeprefix(entry.name)
        store.move(owner, entry, store.OFF if entry.place == store.OFF else store.ON, self.choice, text)


class SPAWNWRIGHT_OT_problem_remove(OnFaulty, Operator):
    """Remove the component and its values"""

    bl_idname = "spawnwright.problem_remove"
    bl_label = "Remove Component"

    def run(self, _context: Any) -> None:
        self.each(lambda owner, entry: store.write(owner, entry.place, entry.key, None))


class SPAWNWRIGHT_OT_problem_jump(Edit, Operator):
    """Make it active, in whichever scene it is"""

    bl_idname = "spawnwright.problem_jump"
    bl_label = "Go to Owner"
    owner: StringProperty(options=HIDDEN)  # type: ignore[valid-type]

    def run(self, context: Any) -> None:
        owner = owners.at(self.owner)
        if not owner:
            raise ValueError("It is no longer in this file")
        owners.reveal(context, owner)


class SPAWNWRIGHT_PT_problems(SidebarPanel, Panel):
    bl_label = "Component Problems"
    bl_order = 11
    # Closed by default, because it scans the whole file on each redraw.
    bl_options = {"DEFAULT_CLOSED"}

    def draw(self, context: Any) -> None:
        groups: dict[str, list[tuple[store.Owner, store.Entry]]] = {}
        for owner, entry in faulty():
            groups.setdefault(entry.path, []).append((owner, entry))
        damaged = [owner for owner in owners.all_owners() if store.storage_error(owner)]
        for owner in damaged:
            box = self.layout.box()
            _jump(box, owner)
            paragraph(context, box, store.storage_error(owner), "ERROR")
        for path, found in sorted(groups.items()):
            _draw_group(context, self.layout.box().column(), path, found)
        if not groups and not damaged:
            self.layout.label(text="None found" if game.registry.types else "Not checked without a registry")


def _draw_group(context: Any, column: Any, path: str, found: list[tuple[store.Owner, store.Entry]]) -> None:
    header = column.row(align=True)
    header.label(text=found[0][1].name, icon="ERROR")
    if len(found) > 1:
        button(header, "problem_rename", text="Rename All", path=path)
        button(header, "problem_remove", "TRASH", path=path)
    said = None
    for owner, entry in found[:_SHOWN_PER_TYPE]:
        if entry.problems[0] != said:
            said = entry.problems[0]
            paragraph(context, column, said)
        row = column.row(align=True)
        _jump(row, owner)
        tools = row.row(align=True)
        tools.enabled = store.is_editable(owner)
        button(tools, "problem_rename", "GREASEPENCIL", path=path, owner=owners.address(owner))
        button(tools, "problem_remove", "X", path=path, owner=owners.address(owner))
    if len(found) > _SHOWN_PER_TYPE:
        column.label(text=f"and {len(found) - _SHOWN_PER_TYPE} more")


def _jump(layout: Any, owner: store.Owner) -> None:
    button(layout, "problem_jump", owners.icon_of(owner), text=owner.name, owner=owners.address(owner))


CLASSES = (
    SPAWNWRIGHT_OT_problem_rename, SPAWNWRIGHT_OT_problem_remove, SPAWNWRIGHT_OT_problem_jump, SPAWNWRIGHT_PT_problems,
)
