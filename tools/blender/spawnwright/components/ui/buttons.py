"""Draws a button for one of the add-on's operators."""

from typing import Any


def button(layout: Any, name: str, icon: str = "NONE", text: str = "", emboss: bool = True, **properties: Any) -> None:
    operator = layout.operator(f"spawnwright.{name}", text=text, icon=icon, emboss=emboss, translate=False)
    for key, value in properties.items():
        setattr(operator, key, value)
