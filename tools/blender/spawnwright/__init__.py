"""Spawnwright's add-on: exports levels and blueprints on save, and edits the game's components."""
from . import components, export

# Blender 4.2 and later read blender_manifest.toml instead, and remove `bl_info` from the module.
bl_info = {
    "name": "Spawnwright",
    "description": "Export levels and blueprints on save, and edit components",
    "author": "Spawnwright",
    "version": (0, 1, 0),
    "blender": (3, 4, 0),
    "location": "3D Viewport > Sidebar > Spawnwright",
    "category": "Import-Export",
}


def register() -> None:
    export.register()
    components.register()


def unregister() -> None:
    components.unregister()
    export.unregister()
