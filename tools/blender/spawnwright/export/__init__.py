"""Exporting levels, blueprints and materials.

In the artist's Blender, `monitor` starts a job, which is a second Blender that runs `worker`. There `plan` says which
files there are and `outline` what is in each. `stage` copies that to a scene for the glTF exporter, `assemble`, `clips`
and `materials` finish its output, and `run` writes what has changed.
"""
import bpy

from . import monitor
from .operators import CreateBlueprint, ExportNow
from .panels import ExportPanel, FilesPanel, SettingsPanel
from .properties import ExportProperties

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
