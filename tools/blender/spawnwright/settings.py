"""The settings of a .blend, as JSON in a text block, so they outlive any scene and are readable without the add-on."""
import json
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Optional

import bpy

from .errors import ExportError

TEXT_NAME = ".spawnwright"
COMBINE_MODES = ("split", "embed", "embed-external")


@dataclass(frozen=True)
class Settings:
    export_on_save: bool = True
    assets_root: str = ""
    levels_folder: str = "levels"
    blueprints_folder: str = "blueprints"
    materials_folder: str = "materials"
    combine: str = "split"
    material_library: bool = False
    split_dynamic: bool = False
    scene_settings: bool = True
    # Options of Blender's glTF exporter, by their names in Python.
    gltf: dict[str, Any] = field(default_factory=dict)


def _text() -> Optional[bpy.types.Text]:
    return bpy.data.texts.get((TEXT_NAME, None))


def _stored() -> dict[str, Any]:
    text = _text()
    try:
        stored = json.loads(text.as_string().strip() or "{}") if text else {}
    except ValueError as error:
        raise ExportError(f'The settings in the text block "{TEXT_NAME}" are not JSON: {error}') from error
    if not isinstance(stored, dict):
        raise ExportError(f'The text block "{TEXT_NAME}" must hold a JSON object.')
    return stored


def read_settings() -> Settings:
    """Ignores unknown keys, such as those that a later release wrote."""
    stored, defaults = _stored(), Settings()
    known = {each.name: stored[each.name] for each in fields(Settings) if each.name in stored}
    for name, value in known.items():
        default = getattr(defaults, name)
        if type(value) is not type(default) or (name == "combine" and value not in COMBINE_MODES):
            raise ExportError(
                f'The setting "{name}" in the text block "{TEXT_NAME}" cannot be {json.dumps(value)}. '
                f"Its default is {json.dumps(default)}."
            )
    return Settings(**known)


def settings_or_defaults() -> Settings:
    """Never raises, for use in drawing and polling. An export reports invalid settings."""
    try:
        return read_settings()
    except ExportError:
        return Settings()


def write_settings(**changes: Any) -> None:
    stored = {**_stored(), **changes}
    text = _text() or bpy.data.texts.new(TEXT_NAME)
    text.use_fake_user = True
    text.from_string(json.dumps(stored, indent=2, sort_keys=True))


def assets_root() -> Optional[Path]:
    """The folder in the settings, or else the assets folder of the game that contains the .blend."""
    chosen = settings_or_defaults().assets_root
    home = Path(bpy.data.filepath).parent if bpy.data.filepath else None
    if chosen:
        path = Path(chosen.removeprefix("//").replace("\\", "/"))
        if path.is_absolute():
            return path
        return (home / path).resolve() if home else None
    folders = [home, *home.parents] if home else []
    # The game comes first, since artists keep folders called "assets" of their own.
    candidates = [folder / _assets_folder_of(folder) for folder in folders if _is_game(folder)]
    candidates += [
        folder / "assets" for folder in folders if folder == home or (folder / "assets/registry.json").is_file()
    ]
    return next((candidate.resolve() for candidate in candidates if candidate.is_dir()), None)


def _manifest_of(folder: Path) -> dict[str, Any]:
    try:
        manifest = json.loads((folder / "package.json").read_text(encoding="utf-8-sig"))
    except (OSError, ValueError):
        return {}
    return manifest if isinstance(manifest, dict) else {}


def _is_game(folder: Path) -> bool:
    """Checked so that saving never exports to an unrelated "assets" folder far above the .blend."""
    manifest = _manifest_of(folder)
    return any("spawnwright" in (manifest.get(key) or {}) for key in ("dependencies", "devDependencies"))


def _assets_folder_of(folder: Path) -> str:
    layout = _manifest_of(folder).get("spawnwright")
    assets = layout.get("assets") if isinstance(layout, dict) else None
    return assets if isinstance(assets, str) else "assets"
