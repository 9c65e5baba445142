"""Finds the object, collection or scene that the panel edits, and identifies one in operator properties."""

import json
from collections.abc import Iterator
from typing import Any

import bpy

from .store import Owner

SCOPES = [
    ("objects", "Object", "The active object", "OBJECT_DATA", 0),
    ("collections", "Collection", "The active collection: each instance of its blueprint", "OUTLINER_COLLECTION", 1),
    ("scenes", "Scene", "The scene: the root of its level, and resources", "SCENE_DATA", 2),
]


def active(context: Any) -> Owner | None:
    scope = context.window_manager.spawnwright_components.scope
    if scope == "objects":
        return context.view_layer.objects.active
    if scope == "scenes":
        return context.scene
    collection = context.view_layer.active_layer_collection.collection
    return None if collection == context.scene.collection else collection


def selected(context: Any) -> list[Owner]:
    """The selected owners, with the active one first."""
    owner = active(context)
    others = context.view_layer.objects.selected if isinstance(owner, bpy.types.Object) else []
    return [owner, *(each for each in others if each != owner)] if owner else []


def all_owners() -> Iterator[Owner]:
    for scope, *_ in SCOPES:
        yield from (owner for owner in getattr(bpy.data, scope) if owner.users)


def scope_of(owner: Owner) -> str:
    if isinstance(owner, bpy.types.Object):
        return "objects"
    return "scenes" if isinstance(owner, bpy.types.Scene) else "collections"


def icon_of(owner: Owner) -> str:
    return next(icon for scope, _, _, icon, _ in SCOPES if scope == scope_of(owner))


def address(owner: Owner) -> str:
    """A string that identifies an owner. Unlike a Python reference, it stays valid after an undo."""
    return json.dumps([scope_of(owner), owner.name, owner.library and owner.library.filepath])


def at(text: str) -> Owner | None:
    scope, name, library = json.loads(text)
    return getattr(bpy.data, scope).get((name, library))


def reveal(context: Any, owner: Owner) -> None:
    """Makes an owner active, switching to the scene that contains it."""
    for scene in [context.scene, *bpy.data.scenes]:
        for layer in [context.view_layer] if scene == context.scene else scene.view_layers:
            if owner == scene or _activate(layer, owner):
                window = context.window or context.window_manager.windows[0]
                window.scene = scene
                window.view_layer = layer
                context.window_manager.spawnwright_components.scope = scope_of(owner)
                return
    raise ValueError(f'"{owner.name}" is in no scene, or its collection is excluded from the view layer')


def _activate(layer: Any, owner: Owner) -> bool:
    layer.update()
    if scope_of(owner) == "objects" and owner in layer.objects.values():
        for each in list(layer.objects.selected):
            each.select_set(False, view_layer=layer)
        owner.select_set(True, view_layer=layer)
        layer.objects.active = owner
        return True
    pending = [layer.layer_collection]
    for each in pending:
        if each.collection == owner:
            layer.active_layer_collection = each
            return True
        pending.extend(child for child in each.children if not child.exclude)
    return False
