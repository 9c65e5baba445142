"""The suggestions of the search fields: prototypes, entity paths and asset files."""

import os
import time
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

from ...export.planning.extras import extras_of
from ...settings import assets_root
from .. import owners
from ..schema.registry_file import game

_SECONDS_FRESH = 3


def suggestions(context: Any, kind: str, extensions: tuple[str, ...] = ()) -> list[str]:
    if kind == "prototype":
        return game.registry.prototypes
    if kind == "entity":
        return _entity_paths(context)
    root = assets_root()
    endings = tuple("." + each.lower().lstrip(".") for each in extensions) or ("",)
    files = _files(root, int(time.monotonic() / _SECONDS_FRESH)) if root else []
    return [file for file in files if file.lower().endswith(endings)]


@lru_cache(maxsize=1)
def _files(root: Path, _period: int) -> list[str]:
    """Cached, because Blender asks again on each key press."""
    found: list[str] = []
    for folder, folders, names in os.walk(root):
        folders[:] = [name for name in folders if not name.startswith(".") and name != "node_modules"]
        found += (Path(folder, name).relative_to(root).as_posix() for name in names if not name.startswith("."))
    return sorted(found)


def _entity_paths(context: Any) -> list[str]:
    """The relative paths from the active owner to the other objects, as in `../Door`."""
    owner = owners.active(context)
    if not owner:
        return []
    scope = owners.scope_of(owner)
    groups = dict(_groups(owner if scope == "collections" else context.scene.collection, []))
    start = _path_from_root(owner, groups) if scope == "objects" else []
    paths = []
    for each in owner.all_objects if scope == "collections" else context.scene.objects:
        end = _path_from_root(each, groups)
        shared = next((i for i, (a, b) in enumerate(zip(start, end)) if a != b), min(len(start), len(end)))
        if not each.hide_render:
            paths.append("/".join([".."] * (len(start) - shared) + end[shared:]) or ".")
    return sorted(paths)


def _groups(collection: Any, above: list[str]) -> Iterator[tuple[Any, list[str]]]:
    """Yields each object with its enclosing collections that have components, which are exported as entities."""
    yield from ((each, above) for each in collection.objects)
    for child in collection.children:
        yield from _groups(child, [*above, child.name] if extras_of(child) else above)


def _path_from_root(child: Any, groups: dict[Any, list[str]]) -> list[str]:
    return [*(_path_from_root(child.parent, groups) if child.parent else groups.get(child, [])), child.name]
