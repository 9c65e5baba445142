"""Works the components panel as an artist would: through the properties and operators that it draws."""
from pathlib import Path

import bpy
from spawnwright.components import poll_registry, store
from spawnwright.components.schema.registry_file import game
from spawnwright.components.ui import widgets

ops = bpy.ops.spawnwright


def open_game(root):
    """Saves the file beside the game's assets, where the add-on finds the registry."""
    bpy.ops.wm.save_as_mainfile(filepath=str(Path(root, "world.blend")))
    poll_registry()


def state():
    return bpy.context.window_manager.spawnwright_components


def empty(name, scene=None, **properties):
    """A new object, which is the only one selected."""
    made = bpy.data.objects.new(name, None)
    (scene or bpy.context.scene).collection.objects.link(made)
    for key, value in properties.items():
        made[key] = value
    if not scene:
        select(made)
    return made


def select(*objects):
    bpy.context.view_layer.update()
    for each in bpy.context.view_layer.objects:
        each.select_set(each in objects)
    bpy.context.view_layer.objects.active = objects[0]


def refusal(operator, **properties):
    try:
        operator(**properties)
    except RuntimeError as error:
        return str(error).strip()


class Component:
    """One component of the active owner, by the path of each part."""

    def __init__(self, key, place=store.ON):
        self.at = {"place": place, "key": key}

    @classmethod
    def add(cls, key):
        ops.component_add(choice=key)
        return cls(key)

    @property
    def entry(self):
        return store.find(widgets.owners.active(bpy.context), game.registry, **self.at)

    def widget(self, path):
        entry = self.entry
        return widgets.widget(bpy.context, entry, next(part for part in entry.root.walk() if part.path == path))

    def declared(self, path):
        row, name = self.widget(path)
        return row.bl_rna.properties[name]

    def __getitem__(self, path):
        return getattr(*self.widget(path))

    def __setitem__(self, path, value):
        setattr(*self.widget(path), value)

    def press(self, path, action, index=0):
        ops.component_part(path=path, action=action, index=index, **self.at)
