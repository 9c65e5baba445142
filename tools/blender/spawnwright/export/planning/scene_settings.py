"""A scene's world and render settings, as the components that Blenvy writes for them."""
import bpy

from .extras import Extras, ron_number

TONE_MAPPINGS = {"Standard": "None", "Raw": "None", "Filmic": "Filmic", "AgX": "AgX"}


def scene_settings(scene: bpy.types.Scene) -> Extras:
    """Blender 4.2 took bloom and the size of shadow maps out of EEVEE's settings."""
    view, eevee = scene.view_settings, scene.eevee
    extras = {"BlenderColorGrading": f"(exposure: {ron_number(view.exposure)}, gamma: {ron_number(view.gamma)})"}
    if scene.world:
        extras["BlenderBackgroundShader"] = _background(scene.world)
    if view.view_transform in TONE_MAPPINGS:
        extras["BlenderToneMapping"] = TONE_MAPPINGS[view.view_transform]
    if bpy.app.version < (4, 2):
        extras["BlenderShadowSettings"] = f"(cascade_size: {eevee.shadow_cascade_size})"
        if eevee.use_bloom:
            extras["BloomSettings"] = f"(intensity: {ron_number(eevee.bloom_intensity)})"
        if eevee.use_gtao:
            extras["SSAOSettings"] = "()"
    return extras


def _background(world: bpy.types.World) -> str:
    color, strength = world.color, 1.0
    tree = world.node_tree if bpy.app.version >= (5, 0) or world.use_nodes else None
    for node in tree.nodes if tree else []:
        if node.type == "BACKGROUND" and node.outputs[0].is_linked:
            color, strength = node.inputs[0].default_value, node.inputs[1].default_value
            break
    red, green, blue = (ron_number(channel) for channel in color[:3])
    linear = f"LinearRgba((red: {red}, green: {green}, blue: {blue}, alpha: 1.0))"
    return f"(color: {linear}, strength: {ron_number(strength)})"


def light_shadows(light: bpy.types.Light) -> str:
    bias = ron_number(getattr(light, "shadow_buffer_bias", 0))
    return f"(enabled: {str(light.use_shadow).lower()}, buffer_bias: {bias})"
