"""Scenes made through Blender's operators, in which an object's place is more than its own channels."""
import bpy
from mathutils import Matrix

TURN, UNEVEN = (0.3, 0.5, 0.9), (2, 0.5, 3)
Y_UP = Matrix(((1, 0, 0, 0), (0, 0, 1, 0), (0, -1, 0, 0), (0, 0, 0, 1)))


def added(name, location=(1, 2, 3), rotation=(0.7, 0.2, -0.4), scale=(1, 1, 1), add=None):
    (add or bpy.ops.mesh.primitive_cube_add)(location=location, rotation=rotation)
    made = bpy.context.object
    made.name, made.scale = name, scale
    return made


def select(*things):
    """The last is the active one."""
    bpy.ops.object.select_all(action="DESELECT")
    for each in things:
        each.select_set(True)
    bpy.context.view_layer.objects.active = things[-1]
    bpy.context.view_layer.update()


def ctrl_p(child, parent, kind="OBJECT", **more):
    select(child, parent)
    bpy.ops.object.parent_set(type=kind, **more)
    return child


def holder(name, scale=(2, 2, 2), add=None):
    return added(name, (5, -1, 2), TURN, scale, add)


def move_to(thing, collection):
    for old in thing.users_collection:
        old.objects.unlink(thing)
    collection.objects.link(thing)
    return thing


def new_collection(name):
    made = bpy.data.collections.new(name)
    bpy.context.scene.collection.children.link(made)
    return made


def parents(prefix, scale):
    """Each kind of Ctrl+P, with parents of this scale."""
    def pair(kind, add=None):
        return added(f"{prefix} {kind}", scale=(1, 2, 1.5)), holder(f"{prefix} {kind} parent", scale, add)

    child, parent = pair("object")
    ctrl_p(added(f"{prefix} grandchild", (0, 4, 0), (1, 0, 0)), ctrl_p(child, parent))
    parent.location.x += 1
    child, parent = pair("kept")
    ctrl_p(ctrl_p(child, holder(f"{prefix} former parent", (3, 3, 3))), parent, keep_transform=True)
    select(*pair("without inverse"))
    bpy.ops.object.parent_no_inverse_set()
    for kind in ("VERTEX", "VERTEX_TRI"):
        ctrl_p(*pair(kind), kind)
    for kind in ("BONE", "BONE_RELATIVE", "ARMATURE"):
        child, rig = pair(kind, bpy.ops.object.armature_add)
        rig.data.bones.active = rig.data.bones[0]
        ctrl_p(child, rig, kind)
        ctrl_p(added(f"{prefix} under {kind}"), child)
    for kind in ("CURVE", "PATH_CONST", "FOLLOW"):
        child, curve = pair(kind, bpy.ops.curve.primitive_bezier_curve_add)
        ctrl_p(child, curve, kind)
        curve.data.animation_data_clear()
        curve.data.eval_time = 30
    ctrl_p(*pair("lamp", bpy.ops.object.light_add))


def scatter(name, instance, scale=(1, 1, 1)):
    """Geometry nodes put `instance` on each vertex. It is an object, a collection or the type of a node."""
    ground = holder(name, scale, bpy.ops.mesh.primitive_plane_add)
    bpy.ops.node.new_geometry_nodes_modifier()
    tree = ground.modifiers[0].node_group
    points = tree.nodes.new("GeometryNodeInstanceOnPoints")
    points.inputs["Rotation"].default_value = (0.2, 0.4, 0)
    if isinstance(instance, str):
        source = tree.nodes.new(instance)
    else:
        source = tree.nodes.new(f"GeometryNode{type(instance).__name__}Info")
        source.inputs[0].default_value = instance
        if "As Instance" in source.inputs:
            source.inputs["As Instance"].default_value = True
    tree.links.new(tree.nodes["Group Input"].outputs[0], points.inputs["Points"])
    tree.links.new(next(each for each in source.outputs if each.type == "GEOMETRY"), points.inputs["Instance"])
    tree.links.new(points.outputs[0], tree.nodes["Group Output"].inputs[0])
    return ground


def particles(name, kind, instance=None):
    ground = holder(name, UNEVEN, bpy.ops.mesh.primitive_plane_add)
    bpy.ops.object.particle_system_add()
    settings = ground.particle_systems[0].settings
    settings.type, settings.count, settings.size_random = kind, 5, 0.5
    if instance:
        settings.render_type, settings.instance_object = "OBJECT", instance
    return ground


def rendered():
    """The name and the world matrix, by columns and with Y up, of each mesh that Blender renders."""
    found = []
    for each in bpy.context.evaluated_depsgraph_get().object_instances:
        thing, source = each.object, each.object.original
        # The viewport also shows the child that an instancer repeats, where that child stands.
        top = each.parent.original if each.is_instance else source
        is_pattern = top.parent and top.parent.instance_type in ("VERTS", "FACES")
        is_hidden = not each.is_instance and (source.hide_render or not source.show_instancer_for_render)
        if thing.type == "MESH" and thing.data.polygons and not (is_pattern or is_hidden):
            is_generated = each.is_instance and (source.modifiers or source.type == "META")
            matrix = Y_UP @ each.matrix_world @ Y_UP.transposed()
            name = f"{source.name} instance" if is_generated else source.name
            found.append([name, [number for column in matrix.col for number in column[:3]]])
    return found
