"""The add-on's tab in the sidebar of the 3D viewport, and what its panels share."""
import textwrap
from typing import Any

import bpy

PIXELS_PER_LETTER = 6.2
MARGIN_PIXELS = 75


class SidebarPanel:
    """Goes before `bpy.types.Panel` in the bases of each panel on the tab."""

    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Spawnwright"


def paragraph(context: Any, layout: Any, text: str, icon: str = "NONE") -> None:
    """Draws wrapped text, since Blender's labels do not wrap."""
    pixels = context.region.width / context.preferences.system.ui_scale
    column = layout.column(align=True)
    column.scale_y = 0.85
    for i, line in enumerate(textwrap.wrap(text, max(16, int((pixels - MARGIN_PIXELS) / PIXELS_PER_LETTER)))):
        column.label(text=line, icon="BLANK1" if i and icon != "NONE" else icon, translate=False)


def redraw() -> None:
    for window in bpy.context.window_manager.windows:
        for area in window.screen.areas:
            area.tag_redraw()
