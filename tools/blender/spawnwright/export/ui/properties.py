"""The export settings as properties that a panel can draw. They store nothing themselves."""
from typing import Any

import bpy
from bpy.props import BoolProperty, EnumProperty, StringProperty

from ...settings import COMBINE_MODES, settings_or_defaults, write_settings
from ..gltf.gltf_exporter import DEFAULTS
from ..planning.plan import ROLE, ROLES

COMBINE_LABELS = (
    ("Split", "Refer to each instanced collection's own file"),
    ("Embed", "Copy the contents of each instance into the file that holds it"),
    ("Embed External", "Embed only the collections that are linked from another .blend"),
)
ROLE_LABELS = (
    ("By Name", 'A library if its name starts with "Library", and otherwise a level'),
    ("Level", "Export it as a level"),
    ("Library", "It only holds blueprints"),
    ("Ignore", "Do not export it as a level"),
)
GLTF_OPTIONS = {
    "export_apply": ("Apply Modifiers", "Export meshes as the viewport shows them"),
    "export_animations": ("Animations", "Export actions as clips, with their pose markers"),
    "export_cameras": ("Cameras", "Export cameras"),
    "export_lights": ("Lights", "Export sun, point and spot lights"),
    "export_tangents": ("Tangents", "Export tangents, for exact normal maps"),
    "export_draco_mesh_compression_enable": ("Draco Compression", "Make meshes smaller, and slower to load"),
}


def _setting(kind: Any, key: str, name: str, description: str, **more: Any) -> Any:
    return kind(
        name=name,
        description=description,
        get=lambda _: getattr(settings_or_defaults(), key),
        set=lambda _, value: write_settings(**{key: value}),
        **{"options": set(), **more},
    )


def _gltf_option(key: str) -> Any:
    return BoolProperty(
        name=GLTF_OPTIONS[key][0],
        description=GLTF_OPTIONS[key][1],
        options=set(),
        get=lambda _: bool(settings_or_defaults().gltf.get(key, DEFAULTS[key])),
        set=lambda _, value: write_settings(gltf={**settings_or_defaults().gltf, key: value}),
    )


def _items(values: tuple[str, ...], labels: tuple[tuple[str, str], ...]) -> list[tuple[str, str, str]]:
    return [(value, name, description) for value, (name, description) in zip(values, labels)]


def _get_role(group: Any) -> int:
    role = group.id_data.get(ROLE)
    return ROLES.index(role) if role in ROLES else 0


def _set_role(group: Any, index: int) -> None:
    group.id_data[ROLE] = ROLES[index]


class ExportProperties(bpy.types.PropertyGroup):
    """`scene.spawnwright_export`. All properties except `role` apply to the whole file."""


ExportProperties.__annotations__ = {
    "export_on_save": _setting(BoolProperty, "export_on_save", "Export on Save", "Export each time the file is saved"),
    "assets_root": _setting(
        StringProperty,
        "assets_root",
        "Assets",
        "The folder to export to. When empty, the assets folder of the game that contains this file",
        subtype="DIR_PATH",
        # Without it the file browser gives an absolute path, which is wrong on every other machine.
        options={"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set(),
    ),
    **{
        f"{kind}_folder": _setting(StringProperty, f"{kind}_folder", kind.title(), f"The {kind}' folder in the assets")
        for kind in ("levels", "blueprints", "materials")
    },
    "material_library": _setting(
        BoolProperty, "material_library", "Material Library", "Store each material and texture once, in its own file"
    ),
    "split_dynamic": _setting(
        BoolProperty, "split_dynamic", "Split Dynamic", "Put a level's Dynamic objects in a second file"
    ),
    "scene_settings": _setting(
        BoolProperty, "scene_settings", "Scene Settings", "Export the world, bloom, shadows and tone mapping of levels"
    ),
    "combine": EnumProperty(
        name="Instances",
        description='What a collection instance becomes, unless it has a "_combine" property',
        items=_items(COMBINE_MODES, COMBINE_LABELS),
        options=set(),
        get=lambda _: COMBINE_MODES.index(settings_or_defaults().combine),
        set=lambda _, index: write_settings(combine=COMBINE_MODES[index]),
    ),
    "role": EnumProperty(name="Role", items=_items(ROLES, ROLE_LABELS), options=set(), get=_get_role, set=_set_role),
    **{key: _gltf_option(key) for key in GLTF_OPTIONS},
}
