"""Post-processes the glTF exporter's output for the staged copies into the file that the outline describes."""
from ..planning.extras import is_exported, overlay
from ..planning.outline import NODE_TAG, ORIGIN, Node, Outline, Vector
from ..planning.scene_settings import light_shadows
from .glb import Glb, Json, objects_in

LIGHTS = "KHR_lights_punctual"


def assemble(glb: Glb, outline: Outline, nodes: list[Node]) -> None:
    written = glb.all("nodes")
    tags = [each.get("extras", {}).get(NODE_TAG) for each in written]
    tagged = [(nodes[tag], index) for index, tag in enumerate(tags) if tag is not None]
    node_indices = dict(tagged)
    names = {written[index]["name"]: node.name for node, index in tagged}
    for node, index in tagged:
        _restore(glb, written[index], node)
    for each in [*glb.all("skins"), *glb.all("animations")]:
        each["name"] = names.get(each.get("name"), each.get("name", ""))

    top = glb.roots()
    adopted: set[int] = set()

    def attach(children: list[Node], offset: Vector) -> list[int]:
        indices = [node_indices[child.shear_parent or child] for child in children if child in node_indices]
        adopted.update(indices)
        if offset != ORIGIN:
            _shift(glb, indices, (-offset[0], -offset[2], offset[1]))
        return indices

    for node, index in node_indices.items():
        if node.source is None and node.children:
            written[index]["children"] = attach(node.children, ORIGIN)
        elif node.embedded:
            written[index].setdefault("children", []).extend(attach(node.embedded.roots, node.embedded.offset))
    roots = attach(outline.roots, outline.offset)
    glb.json.update(scene=0, scenes=[{"nodes": roots + [index for index in top if index not in adopted]}])


def _restore(glb: Glb, written: Json, node: Node) -> None:
    written.update(name=node.name, extras=dict(node.extras))
    if node.is_bare:
        for key in ("mesh", "skin", "weights", "camera", "extensions"):
            written.pop(key, None)
    if node.source is None:
        return
    if "mesh" in written and node.source.data:
        glb.all("meshes")[written["mesh"]]["name"] = node.source.data.name
    if LIGHTS in written.get("extensions", {}):
        light = glb.json["extensions"][LIGHTS]["lights"][written["extensions"][LIGHTS]["light"]]
        light["extras"] = overlay({"BlenderLightShadows": light_shadows(node.source.data)}, light.get("extras", {}))


def _shift(glb: Glb, indices: list[int], by: Vector) -> None:
    """Moves nodes in their parent's space, at rest and in every clip. The parent's rotation and scale then apply."""
    for index in indices:
        node = glb.all("nodes")[index]
        node["translation"] = [at + step for at, step in zip(node.get("translation", ORIGIN), by)]

    def shifted(numbers: list[float], is_spline: bool) -> list[float]:
        # A spline's key is a value between two tangents.
        steps = (*ORIGIN, *by, *ORIGIN) if is_spline else by
        return [at + steps[i % len(steps)] for i, at in enumerate(numbers)]

    glb.change_keyframes(set(indices), "translation", shifted)


def remove_editor_state(glb: Glb) -> None:
    for owner in objects_in(glb.json):
        extras = {key: value for key, value in owner.pop("extras", {}).items() if is_exported(key)}
        if extras:
            owner["extras"] = extras
