"""The buttons of the export panel."""
from typing import Any

import bpy
from mathutils import Vector

from ...settings import assets_root
from ..planning.plan import scenes_with
from . import monitor


class ExportNow(bpy.types.Operator):
    """Export the levels and blueprints as they are now, saved or not"""

    bl_idname = "spawnwright.export"
    bl_label = "Export Now"

    def execute(self, _context: bpy.types.Context) -> set[str]:
        root = assets_root()
        if root is None:
            self.report({"ERROR"}, "Save the file inside a game, or choose the assets folder in the export settings.")
            return {"CANCELLED"}
        report = monitor.start(root, from_memory=True)
        if report and report.error:
            self.report({"ERROR"}, report.error)
            return {"CANCELLED"}
        return {"FINISHED"}


class CreateBlueprint(bpy.types.Operator):
    """Move the selection to a new collection in the library scene, and leave an instance in its place"""

    bl_idname = "spawnwright.create_blueprint"
    bl_label = "Create Blueprint"
    bl_options = {"REGISTER", "UNDO"}
    __annotations__ = {"name": bpy.props.StringProperty(name="Name", default="Blueprint")}

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return context.mode == "OBJECT"

    def invoke(self, context: bpy.types.Context, _event: bpy.types.Event) -> set[str]:
        if context.active_object in context.selected_objects:
            self.name = context.active_object.name
        return context.window_manager.invoke_props_dialog(self)

    def execute(self, context: bpy.types.Context) -> set[str]:
        objects = {each for obj in context.selected_objects for each in [obj, *obj.children_recursive]}
        homes = {home for obj in objects for home in obj.users_collection}
        if any(home.library or home.override_library for home in homes):
            self.report({"ERROR"}, "Objects in a linked collection cannot be moved to a blueprint.")
            return {"CANCELLED"}
        if bpy.data.collections.get((self.name, None)):
            self.report({"ERROR"}, f'There is a collection called "{self.name}" already.')
            return {"CANCELLED"}

        libraries = scenes_with("library")
        library = context.scene if context.scene in libraries else next(iter(libraries), None)
        if library is None:
            library = bpy.data.scenes.new("Library")
            library.render.fps, library.render.fps_base = context.scene.render.fps, context.scene.render.fps_base
            library.render.engine = context.scene.render.engine
        collection = bpy.data.collections.new(self.name)
        collection["AutoExport"] = True
        library.collection.children.link(collection)
        if objects:
            self._fill(collection, objects, context, leaves_instance=library != context.scene)
        self.report({"INFO"}, f'The blueprint "{collection.name}" is in the scene "{library.name}".')
        return {"FINISHED"}

    def _fill(self, collection: Any, objects: set[Any], context: bpy.types.Context, leaves_instance: bool) -> None:
        """The objects keep their transforms, and so their animations. The offset makes the active one the origin."""
        anchors = [context.active_object] if context.active_object in objects else list(objects)
        origin = sum((each.matrix_world.translation for each in anchors), Vector()) / len(anchors)
        collection.instance_offset = origin
        home = min(anchors, key=lambda each: each.name).users_collection[0]
        for obj in objects:
            for old in obj.users_collection:
                old.objects.unlink(obj)
            collection.objects.link(obj)
        if leaves_instance:
            instance = bpy.data.objects.new(collection.name, None)
            instance.instance_type, instance.instance_collection, instance.location = "COLLECTION", collection, origin
            is_here = home in context.scene.collection.children_recursive
            (home if is_here else context.scene.collection).objects.link(instance)
            context.view_layer.update()
            if instance.name in context.view_layer.objects:
                instance.select_set(True)
                context.view_layer.objects.active = instance
