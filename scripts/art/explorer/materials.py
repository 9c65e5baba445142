"""The material library. Most colour is in vertex colours, so a few materials serve everything."""
from typing import Any

import bpy

from .paint import color


def _material(name: str) -> bpy.types.Material:
    material = bpy.data.materials.new(name)
    material.use_nodes = material.use_backface_culling = True
    return material


def _vertex_colors(material: bpy.types.Material) -> Any:
    node = material.node_tree.nodes.new("ShaderNodeVertexColor")
    node.layer_name, node.location = "Color", (-300, 300)
    return node.outputs


def _lit(name: str, code: str = "", **inputs: Any) -> bpy.types.Material:
    """Without a colour code it shows the vertex colours."""
    material = _material(name)
    surface = material.node_tree.nodes["Principled BSDF"].inputs
    if code:
        material.diffuse_color = surface["Base Color"].default_value = color(code)
    else:
        material.node_tree.links.new(_vertex_colors(material)["Color"], surface["Base Color"])
    for key, value in inputs.items():
        surface[key.replace("_", " ")].default_value = value
    return material


def _unlit(name: str, fades: bool = False) -> bpy.types.Material:
    """The glTF exporter exports a colour that is wired straight to the output as unlit."""
    material = _material(name)
    nodes, links = material.node_tree.nodes, material.node_tree.links
    nodes.remove(nodes["Principled BSDF"])
    painted = _vertex_colors(material)
    surface = painted["Color"]
    if fades:
        mix, clear = nodes.new("ShaderNodeMixShader"), nodes.new("ShaderNodeBsdfTransparent")
        mix.location, clear.location = (50, 300), (-300, 120)
        for source, socket in zip((painted["Alpha"], clear.outputs[0], surface), mix.inputs):
            links.new(source, socket)
        surface, material.blend_method = mix.outputs[0], "BLEND"
    links.new(surface, nodes["Material Output"].inputs["Surface"])
    return material


def _thicken(material: bpy.types.Material, metres: float) -> None:
    """Glass refracts only with a thickness, which the glTF exporter reads from a group of this name."""
    group = bpy.data.node_groups.new("glTF Material Output", "ShaderNodeTree")
    group.inputs.new("NodeSocketFloat", "Thickness")
    node = material.node_tree.nodes.new("ShaderNodeGroup")
    node.node_tree, node.location = group, (300, 100)
    node.inputs["Thickness"].default_value = metres


def make_materials() -> None:
    _lit("Stone", Roughness=0.95)
    _lit("Cloth", Roughness=0.85)
    _lit("Earth", Roughness=1)
    _lit("Leaf", Roughness=1).use_backface_culling = False
    _lit("Gold", "#ffc84f", Metallic=1, Roughness=0.32, Emission=color("#80500c"))
    _thicken(_lit("Glass", "#c8f2ff", Transmission=1, Roughness=0.1, IOR=1.5, Emission=color("#2c5a6c")), 0.5)
    _lit("Water", "#0c4a68", Roughness=0.24, Emission=color("#06263a"))
    _lit("Spirit", "#1fa9b8", Roughness=0.3, Emission=color("#38f0e6"), Emission_Strength=2.5)
    _lit("Ember", "#802000", Emission=color("#ff7a08"), Emission_Strength=2.5)
    _unlit("Radiance")
    _unlit("Halo", fades=True)
