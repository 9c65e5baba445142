"""Exporting levels, blueprints and materials.

In the artist's Blender, `ui` starts a job: a background Blender that runs `worker`, which calls `run`. There `planning`
decides which files to write and what is in each, `staging` copies that to a temporary scene, `gltf` runs Blender's
exporter and post-processes its output, and `files` writes what has changed.
"""
import bpy

from .ui import monitor
from .ui.operators import CreateBlueprint, ExportNow
from .ui.panels import ExportPanel, FilesPanel, SettingsPanel
from .ui.properties import ExportProperties

CLASSES = (ExportProperties, ExportNow, CreateBlueprint, ExportPanel, FilesPanel, SettingsPanel)


def register() -> None:
    for each in CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.spawnwright_export = bpy.props.PointerProperty(type=ExportProperties)
    monitor.register()


def unregister() -> None:
    monitor.unregister()
    del bpy.types.Scene.spawnwright_export
    for each in reversed(CLASSES):
        bpy.utils.unregister_class(each)
