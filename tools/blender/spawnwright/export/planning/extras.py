"""Custom properties as glTF extras, and the RON of the components that the exporter adds."""
import json
import re
from typing import Any

import bpy

Extras = dict[str, Any]

COMPONENTS = "bevy_components"
NOT_COMPONENTS = {
    "components_meta", "AutoExport", "cycles", "cycles_visibility", "cycles_curves", "glTF2ExportSettings",
}


def is_exported(key: str) -> bool:
    return not key.startswith(("spawnwright_", "_")) and key not in NOT_COMPONENTS


def extras_of(owner: bpy.types.ID) -> Extras:
    extras = {key: _plain(owner[key]) for key in sorted(owner.keys()) if is_exported(key)}
    return {key: value for key, value in extras.items() if value is not None and (key, value) != (COMPONENTS, "{}")}


def _plain(value: Any) -> Any:
    if isinstance(value, (str, int, float)):
        return value
    if isinstance(value, bpy.types.ID):
        return value.name
    if hasattr(value, "items"):
        return {key: _plain(item) for key, item in value.items()}
    if hasattr(value, "to_list"):
        return value.to_list()
    return [_plain(item) for item in value] if isinstance(value, list) else None


def _component_map(extras: Extras) -> Extras:
    """An invalid map counts as empty here. It is exported unchanged, and the game reports it."""
    try:
        components = json.loads(extras.get(COMPONENTS, "{}"))
    except (TypeError, ValueError):
        return {}
    return components if isinstance(components, dict) else {}


def _short_name(key: str) -> str:
    name = re.sub(r"\w+::", "", key.removeprefix("component: ").strip())
    return name[:1].upper() + name[1:]


def components_in(extras: Extras) -> Extras:
    """The components in these extras by short name, however they are stored."""
    return {_short_name(key): value for key, value in {**extras, **_component_map(extras)}.items()}


def overlay(under: Extras, over: Extras) -> Extras:
    """Each component of `over` replaces that of `under` whole, as an instance's does its blueprint's."""
    replaced = components_in(over)
    merged = {**{key: value for key, value in under.items() if _short_name(key) not in replaced}, **over}
    own = _component_map(over)
    plain = {_short_name(key) for key in over}
    inherited = {path: value for path, value in _component_map(under).items() if _short_name(path) not in plain}
    merged.pop(COMPONENTS, None)
    if inherited:
        merged[COMPONENTS] = json.dumps({**inherited, **own})
    elif COMPONENTS in over:
        merged[COMPONENTS] = over[COMPONENTS]
    return merged


def is_on(value: Any) -> bool:
    """Whether a marker component, in any of its notations, is present and enabled."""
    return value is not None and str(value).strip("() ").lower() not in ("false", "0", "0.0")


def ron_text(text: str) -> str:
    """The game reads a backslash in Blenvy's components as a slash, so a quote cannot be escaped with one."""
    fence = "#" * (text.count("#") + 1)
    return f'r{fence}"{text}"{fence}' if '"' in text else f'"{text}"'


def ron_number(number: float) -> str:
    return repr(round(float(number), 6) + 0.0)


def ron_reference(name: str, path: str) -> str:
    return f"(name: {ron_text(name)}, path: {ron_text(path)})"
