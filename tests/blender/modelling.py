"""What the export tests build their scenes with."""
import bpy


def thing(home, name, location=(0, 0, 0), data=None, parent=None, **properties):
    made = bpy.data.objects.new(name, data)
    made.location, made.parent = location, parent
    for key, value in properties.items():
        made[key] = value
    home.objects.link(made)
    return made


def triangles(home, name, location=(0, 0, 0), count=1, **more):
    """The nth triangle is n metres up."""
    mesh = bpy.data.meshes.new(name)
    corners = [(x, y, z) for z in range(count) for x, y in ((0, 0), (1, 0), (0, 1))]
    mesh.from_pydata(corners, [], [(3 * z, 3 * z + 1, 3 * z + 2) for z in range(count)])
    mesh.uv_layers.new()
    return thing(home, name, location, mesh, **more)


def instance(home, name, collection, location=(0, 0, 0), **more):
    made = thing(home, name, location, **more)
    made.instance_type, made.instance_collection = "COLLECTION", collection
    return made


def blueprint(name, offset=(0, 0, 0), **properties):
    library = bpy.data.scenes.get("Library") or bpy.data.scenes.new("Library")
    collection = bpy.data.collections.new(name)
    collection.instance_offset = offset
    for key, value in properties.items():
        collection[key] = value
    library.collection.children.link(collection)
    return collection


def level(name="World"):
    """Starts a new file."""
    bpy.ops.wm.read_homefile(use_empty=True)
    bpy.context.scene.name = name
    return bpy.context.scene.collection


def picture(file, color):
    image = bpy.data.images.new("Picture", 4, 4)
    image.pixels = color * 16
    image.filepath_raw, image.file_format = file, "PNG"
    image.save()
    bpy.data.images.remove(image)


def material(name, color=(1, 1, 1, 1), image=None):
    made = bpy.data.materials.new(name)
    made.use_nodes = True
    base = made.node_tree.nodes["Principled BSDF"].inputs["Base Color"]
    base.default_value = color
    if image:
        node = made.node_tree.nodes.new("ShaderNodeTexImage")
        node.image = bpy.data.images.load(image, check_existing=True)
        made.node_tree.links.new(node.outputs["Color"], base)
    return made


def action(owner, name, target, path, keys, markers=()):
    made = (owner.animation_data or owner.animation_data_create()).action = bpy.data.actions.new(name)
    made.use_fake_user = True
    for frame, value in keys.items():
        setattr(target, path, value)
        target.keyframe_insert(path, frame=frame)
    for frame, marker in markers:
        made.pose_markers.new(marker).frame = frame
    return made


def rigged_arm(home, location):
    """Two bones, one above the other, in a column with a shape key."""
    rig = thing(home, "Rig", location, bpy.data.armatures.new("Rig"))
    bpy.context.scene.collection.objects.link(rig)
    bpy.context.view_layer.objects.active = rig
    bpy.ops.object.mode_set(mode="EDIT")
    bone = None
    for z, name in enumerate(("Upper", "Lower")):
        parent, bone = bone, rig.data.edit_bones.new(name)
        bone.head, bone.tail, bone.parent = (0, 0, z), (0, 0, z + 1), parent
    bpy.ops.object.mode_set(mode="OBJECT")
    bpy.context.scene.collection.objects.unlink(rig)
    mesh = bpy.data.meshes.new("Sleeve")
    corners = [(x, y, z) for z in range(3) for x, y in ((-.2, -.2), (.2, -.2), (.2, .2), (-.2, .2))]
    sides = [(z + i, z + (i + 1) % 4, z + 4 + (i + 1) % 4, z + 4 + i) for z in (0, 4) for i in range(4)]
    mesh.from_pydata(corners, [], sides)
    sleeve = thing(home, "Sleeve", data=mesh, parent=rig)
    sleeve.vertex_groups.new(name="Upper").add(range(8), 1, "REPLACE")
    sleeve.vertex_groups.new(name="Lower").add(range(8, 12), 1, "REPLACE")
    sleeve.modifiers.new("Skin", "ARMATURE").object = rig
    sleeve.shape_key_add(name="Basis")
    sleeve.shape_key_add(name="Bulge").data[4].co.x = -1
    for each in rig.pose.bones:
        each.rotation_mode = "XYZ"
    return rig


def y_up(vector):
    return [vector[0], vector[2], -vector[1]]


def drawn_meshes():
    """Where Blender itself has each mesh that renders."""
    return [
        [each.object.name, y_up(each.matrix_world.translation)]
        for each in bpy.context.evaluated_depsgraph_get().object_instances
        if each.object.type == "MESH" and not each.object.hide_render
    ]


def save(file):
    """Gives the report of the export that follows, if one does."""
    from dataclasses import asdict
    from spawnwright.export.ui import monitor

    monitor.reports.clear()
    bpy.ops.wm.save_as_mainfile(filepath=file)
    return asdict(monitor.reports[file]) if file in monitor.reports else None
