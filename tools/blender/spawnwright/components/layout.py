"""Small pieces of drawing."""

import textwrap
from typing import Any

_PIXELS_PER_LETTER = 5.9
_MARGIN = 75


def button(layout: Any, name: str, icon: str = "NONE", text: str = "", emboss: bool = True, **properties: Any) -> None:
    operator = layout.operator(f"spawnwright.{name}", text=text, icon=icon, emboss=emboss, translate=False)
    for key, value in properties.items():
        setattr(operator, key, value)


def paragraph(context: Any, layout: Any, text: str, icon: str = "NONE") -> None:
    """Blender's labels do not wrap."""
    pixels = context.region.width / context.preferences.system.ui_scale
    column = layout.column(align=True)
    column.scale_y = 0.85
    for i, line in enumerate(textwrap.wrap(text, max(16, int((pixels - _MARGIN) / _PIXELS_PER_LETTER)))):
        column.label(text=line, icon="BLANK1" if i and icon != "NONE" else icon, translate=False)
