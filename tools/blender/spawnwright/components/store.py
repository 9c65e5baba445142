"""Reads and writes the components of an object, collection or scene, which are stored only in custom properties."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ..export.planning.extras import COMPONENTS
from . import ron
from .schema.defaults import data
from .schema.registry import Field, Registry, short_name
from .values.parts import Part, tree

Owner = Any
ON = COMPONENTS
OFF = "spawnwright_components_off"
PLAIN = "plain"
# Directives for the loader or an exporter, which no registry lists.
_DIRECTIVES = re.compile(
    r"(blenvy::.*::|bevy_gltf_.*::)?(Blueprint(Name|Info|Path|Params|sList|Assets)|Spawn(Here|Blueprint)|Library"
    r"|AutoExport|MaterialInfos?|Animation(Infos|Markers)|Animated|(AmbientLight|Shadowmap|SSAO)Settings|Roundcube"
    r"|Blender(LightShadows|BackgroundShader|ShadowSettings|ToneMapping|ColorGrading))"
)


@dataclass(frozen=True)
class Entry:
    """A component as it is stored: under `key` in the property ON or OFF, or as a PLAIN property of its own."""

    place: str
    key: str
    text: str
    field: Field | None
    has_defaults: bool

    @property
    def path(self) -> str:
        return self.field.shape.path if self.field else self.key.removeprefix("component: ").strip()

    @property
    def name(self) -> str:
        return short_name(self.path)

    @property
    def is_on(self) -> bool:
        is_marker = self.field and self.field.shape.kind == "struct" and not self.field.shape.fields
        return self.place != OFF and not (is_marker and self.text.strip() in ("false", "False", "0", "(false)"))

    @property
    def root(self) -> Part | None:
        return _analysed(self)[0]

    @property
    def problems(self) -> list[str]:
        return _analysed(self)[1]


@lru_cache(maxsize=4096)
def _analysed(entry: Entry) -> tuple[Part | None, list[str]]:
    if not entry.field:
        return None, [] if _DIRECTIVES.fullmatch(entry.path) else ["The game has no such component"]
    try:
        root = tree(entry.field, ron.parse(entry.text.strip() or "()"), entry.has_defaults)
    except ron.RonError as error:
        return None, [f"It cannot be read: {error}"]
    # The game converts values written for Bevy's type of the same name, so they are not checked here.
    if entry.key.startswith("bevy_") and entry.key != entry.path:
        return root, []
    places = ((part, ".".join(part.path.removeprefix("/0").split("/")[1:])) for part in root.walk())
    return root, [f'{place or "It"} {part.problem}' for part, place in places if part.problem]


def entries(owner: Owner, registry: Registry) -> list[Entry]:
    """Lists components by name, so that disabling one does not move it. Of two of one type, the game uses the later."""
    stored = [(PLAIN, key, owner[key]) for key in owner.keys() if _names_type(key, registry)]
    for place in (ON, OFF):
        if not storage_error(owner, place):
            stored += [(place, key, value) for key, value in _read_map(owner, place).items()]
    found = []
    for place, key, value in stored:
        field = _type_of(key, registry)
        found.append(Entry(place, key, as_ron(value, field), field, registry.has_defaults))
    return sorted(found, key=lambda entry: entry.name.lower())


def find(owner: Owner, registry: Registry, place: str, key: str) -> Entry | None:
    return next((each for each in entries(owner, registry) if (each.place, each.key) == (place, key)), None)


def storage_error(owner: Owner, place: str = ON) -> str:
    try:
        _read_map(owner, place)
    except ValueError as error:
        return str(error)
    return ""


def is_editable(owner: Owner) -> bool:
    """A library override cannot keep new custom properties, or changes to string ones."""
    return not owner.library and not owner.override_library


def write(owner: Owner, place: str, key: str, text: str | None) -> None:
    """Sets one component, or removes it if `text` is None. Raises a ValueError rather than lose data."""
    if not is_editable(owner):
        raise ValueError(f'"{owner.name}" is linked from another file, and is edited there')
    value = text
    if place != PLAIN:
        components = {**_read_map(owner, place), key: text}
        if text is None:
            del components[key]
        key, value = place, json.dumps(components, ensure_ascii=False) if components else None
    if value is not None:
        owner[key] = value
    elif key in owner:
        del owner[key]
    owner.update_tag()


def put(owner: Owner, registry: Registry, path: str, text: str, place: str = ON) -> None:
    """Sets a component, replacing any others of the same type."""
    duplicates = [each for each in entries(owner, registry) if each.path == path]
    write(owner, place, path, text)
    for duplicate in duplicates:
        if (duplicate.place, duplicate.key) != (place, path):
            write(owner, duplicate.place, duplicate.key, None)


def move(owner: Owner, entry: Entry, place: str, key: str, text: str) -> None:
    """Moves or renames a component. It never overwrites another."""
    if key in _read_map(owner, place):
        raise ValueError(f'"{owner.name}" already has {short_name(key)}. Remove one of the two')
    write(owner, place, key, text)
    write(owner, entry.place, entry.key, None)


def _read_map(owner: Owner, place: str) -> dict[str, Any]:
    stored = _plain(owner.get(place) or {})
    try:
        components = json.loads(stored) if isinstance(stored, str) else stored
    except ValueError:
        components = None
    if not isinstance(components, dict):
        raise ValueError(f'The custom property {place} of "{owner.name}" is not a JSON object. Fix or delete it')
    return components


def _type_of(key: str, registry: Registry) -> Field | None:
    name = key.removeprefix("component: ").strip()
    return registry.find(name) or registry.find(name[:1].upper() + name[1:])


def _names_type(key: str, registry: Registry) -> bool:
    if key.startswith(("_", "spawnwright_")) or _DIRECTIVES.fullmatch(key):
        return False
    looks_like_one = re.fullmatch(r"component: .+|\w+::.+", key) or (key[:1].isupper() and key.isidentifier())
    return bool(looks_like_one or _type_of(key, registry))


def _plain(value: Any) -> Any:
    if hasattr(value, "to_dict"):
        value = value.to_dict()
    elif hasattr(value, "to_list"):
        value = value.to_list()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value if value is None or isinstance(value, (str, int, float)) else getattr(value, "name", str(value))


def as_ron(value: Any, field: Field | None) -> str:
    """Converts a custom property to RON. It accepts native numbers and arrays, and unquoted text and colours."""
    if not isinstance(value, str):
        return str(data(_plain(value)))
    kind = field.shape.fields["0"].shape.kind if field and field.shape.kind == "newtype" else ""
    is_bare_text = kind == "text" and not re.match(r'\s*((\w*\(\s*)?(r#*)?"|\(\)\s*$)', value)
    is_css = kind == "color" and re.fullmatch(r"#\w+|[a-z]+(\(.*\))?", value)
    return str(ron.group(ron.scalar(value))) if is_bare_text or is_css else value
