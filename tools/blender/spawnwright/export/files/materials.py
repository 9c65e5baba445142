"""The material library: a small .glb for each material, with their shared texture images beside them."""
import posixpath
from copy import deepcopy
from pathlib import Path
from typing import Callable, Iterator
from urllib.parse import quote

import bpy

from ...settings import Settings
from ..gltf.assemble import remove_editor_state
from ..gltf.glb import Glb, Json, objects_in
from ..gltf.gltf_exporter import export_active_scene, temporary_scene
from ..planning.extras import ron_reference
from ..planning.file_names import file_in, safe_name
from .output import Origin, origin_of

MATERIAL_TAG = "spawnwright_material"
SUFFIXES = {"image/png": ".png", "image/jpeg": ".jpg", "image/webp": ".webp"}


def tag_materials() -> dict[str, bpy.types.Material]:
    """A linked material may have the name of a local one, so names in the exporter's output do not tell them apart."""
    for material in bpy.data.materials:
        material[MATERIAL_TAG] = material.name_full
    return {material.name_full: material for material in bpy.data.materials}


def material_path(material: bpy.types.Material, settings: Settings) -> str:
    return file_in(settings.materials_folder, material.name)


def textures_folder(origin: Origin, settings: Settings) -> str:
    return file_in(f"{settings.materials_folder or '.'}/textures", Path(origin.blend).stem, "")


def refer_to_library(glb: Glb, materials: dict[str, bpy.types.Material], settings: Settings) -> list[str]:
    """Replaces a file's materials with `MaterialInfos`, one entry per primitive. Returns the tags of those used."""
    tags = [each.get("extras", {}).get(MATERIAL_TAG) for each in glb.json.pop("materials", [])]
    used: set[str] = set()
    infos = []
    for mesh in glb.all("meshes"):
        own = [tags[each.pop("material")] if "material" in each else None for each in mesh["primitives"]]
        used.update(filter(None, own))
        entries = [
            ron_reference(safe_name(materials[tag].name), material_path(materials[tag], settings))
            if tag
            else ron_reference("", "")
            for tag in own
        ]
        infos.append(f"([{', '.join(entries)}])" if any(own) else None)
    for node in glb.all("nodes"):
        if "mesh" in node and infos[node["mesh"]]:
            node.setdefault("extras", {})["MaterialInfos"] = infos[node["mesh"]]
    for kind in ("textures", "images", "samplers"):
        glb.json.pop(kind, None)
    return sorted(used)


def export_library(
    materials: list[bpy.types.Material], settings: Settings, blend: str, scratch: Path, warn: Callable[[str], None]
) -> dict[str, bytes]:
    """Exports all materials in one run, so that a shared texture is encoded once."""
    with temporary_scene() as scene:
        for material in materials:
            mesh = bpy.data.meshes.new("Swatch")
            mesh.from_pydata([(0, 0, 0), (1, 0, 0), (0, 1, 0)], [], [(0, 1, 2)])
            mesh.uv_layers.new()
            mesh.materials.append(material)
            scene.collection.objects.link(bpy.data.objects.new("Swatch", mesh))
        whole = export_active_scene({**settings.gltf, "export_materials": "EXPORT"}, scratch, warn)

    written = {each["extras"][MATERIAL_TAG]: each for each in whole.all("materials")}
    images: dict[str, bytes] = {}
    files = {}
    for material in materials:
        origin, path = origin_of(material.library, blend), material_path(material, settings)
        glb = _extract(whole, {**written[material.name_full], "name": safe_name(material.name)})
        for image in glb.all("images"):
            content = whole.view(image.pop("bufferView"))
            image_path = _add_image(images, textures_folder(origin, settings), image, content)
            image["uri"] = quote(posixpath.relpath(f"/{image_path}", posixpath.dirname(f"/{path}")))
        remove_editor_state(glb)
        origin.sign(glb)
        files[path] = glb.to_bytes()
    return {**images, **files}


def _add_image(images: dict[str, bytes], folder: str, image: Json, content: bytes) -> str:
    """Different images can have the same name, as when the exporter packs an image's channels in two ways."""
    name, suffix = image.get("name", "Image"), SUFFIXES[image["mimeType"]]
    for path, other in images.items():
        if other == content and posixpath.dirname(path) == folder:
            return path
    taken = {path.casefold() for path in images}
    names = [name, *(f"{name}-{nth}" for nth in range(2, len(images) + 2))]
    path = next(path for each in names if (path := file_in(folder, each, suffix)).casefold() not in taken)
    images[path] = content
    return path


def _texture_uses(material: Json) -> Iterator[Json]:
    return (use for owner in objects_in(material) for key, use in owner.items() if key.endswith("Texture"))


def _extract(whole: Glb, material: Json) -> Glb:
    """Returns a glTF with one material, and the textures, images and samplers that it needs."""
    required = whole.json.get("extensionsRequired", [])
    glb = Glb({"asset": dict(whole.json["asset"]), "extensionsRequired": required, "materials": [material]})
    moved: dict[tuple[str, int], int] = {}

    def take(kind: str, index: int) -> int:
        if (kind, index) not in moved:
            moved[kind, index] = glb.add(kind, deepcopy(whole.all(kind)[index]))
        return moved[kind, index]

    for use in _texture_uses(material):
        use["index"] = take("textures", use["index"])
    for part in objects_in(glb.all("textures")):
        for key, kind in (("source", "images"), ("sampler", "samplers")):
            if key in part:
                part[key] = take(kind, part[key])
    return glb
