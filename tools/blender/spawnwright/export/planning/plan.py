"""Which files a .blend becomes. Reads Blender's data and changes nothing, so the panel can show it too."""
from dataclasses import dataclass
from typing import Optional

import bpy

from ...settings import Settings
from .extras import Extras, extras_of, is_on, overlay
from .file_names import PathClaims, file_in
from .outline import Outline, Outliner, describe
from .scene_settings import scene_settings

ROLE = "spawnwright_role"
ROLES = ("auto", "level", "library", "ignore")


@dataclass(eq=False)
class Target:
    """One level or blueprint file."""

    path: str
    name: str
    outline: Outline
    extras: Extras
    # The scene that supplies the frame rate.
    scene: bpy.types.Scene
    # The file that a blueprint is linked from.
    library: Optional[bpy.types.Library] = None
    # An empty dynamic file is written only to replace an earlier one, which the game would otherwise still load.
    only_replaces: bool = False


@dataclass
class Plan:
    # Each comes after those that it refers to.
    blueprints: list[Target]
    levels: list[Target]
    claims: PathClaims


def role_of(scene: bpy.types.Scene) -> str:
    role = scene.get(ROLE)
    if role in ROLES[1:]:
        return role
    return "library" if scene.name.startswith("Library") else "level"


def scenes_with(role: str) -> list[bpy.types.Scene]:
    return [scene for scene in bpy.data.scenes if scene.library is None and role_of(scene) == role]


def make_plan(settings: Settings) -> Plan:
    plan = Plan([], [], PathClaims())
    paths: dict[bpy.types.Collection, str] = {}
    homes = {each: scene for scene in bpy.data.scenes for each in scene.collection.children_recursive}

    def path_of(collection: bpy.types.Collection) -> str:
        if collection not in paths:
            path = file_in(settings.blueprints_folder, collection.name)
            plan.claims.claim(path, describe("collection", collection))
            outline, scene = outliner.collection(collection), homes.get(collection, bpy.data.scenes[0])
            target = Target(path, collection.name, outline, extras_of(collection), scene, collection.library)
            plan.blueprints.append(target)
            paths[collection] = path
        return paths[collection]

    outliner = Outliner(settings.combine, path_of)
    for scene in scenes_with("level"):
        for level in _level_files(scene, outliner.scene(scene), settings):
            plan.levels.append(level)
            if not level.only_replaces:
                plan.claims.claim(level.path, describe("scene", scene))
    for collection in bpy.data.collections:
        is_wanted = collection.asset_data is not None or is_on(collection.get("AutoExport"))
        if is_wanted and collection.library is None:
            path_of(collection)
    taken = {each.path.casefold() for each in plan.levels + plan.blueprints if not each.only_replaces}
    plan.levels = [each for each in plan.levels if not (each.only_replaces and each.path.casefold() in taken)]
    return plan


def _level_files(scene: bpy.types.Scene, outline: Outline, settings: Settings) -> list[Target]:
    extras = overlay(scene_settings(scene) if settings.scene_settings else {}, extras_of(scene))
    dynamic = [node for node in outline.roots if node.is_dynamic and settings.split_dynamic]
    static = [node for node in outline.roots if not (node.is_dynamic and settings.split_dynamic)]
    path = file_in(settings.levels_folder, scene.name)
    dynamic_path = path.removesuffix(".glb") + "_dynamic.glb"
    return [
        Target(dynamic_path, scene.name, Outline(dynamic), {}, scene, only_replaces=not dynamic),
        Target(path, scene.name, Outline(static), extras, scene),
    ]
