"""Makes the whole file, starting from an empty one."""
import json

import bpy

from .floors import make_floors
from .golem import make_golem
from .hero import make_hero
from .level import FRAME_RATE
from .library import lay_out_library
from .masonry import make_masonry
from .materials import make_materials
from .nature import make_nature
from .ruins import make_ruins
from .sanctum import make_sanctum
from .treasure import make_treasure

EXPORT_SETTINGS = {
    "assets_root": "//../assets",
    "material_library": True,
    # The sky and the lights are in YAML.
    "scene_settings": False,
    # A mesh without normals is flat-shaded, and its file is much smaller.
    "gltf": {"export_normals": False},
}


def _frame_the_view() -> None:
    """The file opens on the first level, in its colours."""
    for area in (area for screen in bpy.data.screens for area in screen.areas if area.type == "VIEW_3D"):
        view = area.spaces[0]
        view.shading.color_type = "VERTEX"
        view.overlay.show_relationship_lines = False
        view.region_3d.view_location, view.region_3d.view_distance = (0, 20, 0), 55


def build(file: str) -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.context.scene.name, bpy.context.scene.render.fps = "Library", FRAME_RATE
    for make in (make_materials, make_nature, make_masonry, make_floors, make_treasure, make_hero, make_golem):
        make()
    lay_out_library()
    bpy.data.window_managers[0].windows[0].scene = make_ruins().scene
    make_sanctum()
    _frame_the_view()
    settings = bpy.data.texts.new(".spawnwright")
    settings.from_string(json.dumps(EXPORT_SETTINGS, indent=2, sort_keys=True))
    bpy.context.preferences.filepaths.save_version = 0
    bpy.ops.wm.save_as_mainfile(filepath=file, compress=True)
