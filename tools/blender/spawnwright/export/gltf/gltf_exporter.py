"""Runs Blender's own glTF exporter, whose options differ from release to release."""
import io
import re
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, Callable, Iterator

import bpy

from ...errors import ExportError
from .glb import Glb

# The artist may change these, and add any other option of the exporter.
DEFAULTS: dict[str, Any] = {
    "export_apply": True,
    "export_animations": True,
    "export_cameras": True,
    "export_lights": True,
    "export_tangents": False,
    "export_draco_mesh_compression_enable": False,
    "export_frame_range": False,
    # It would give a rig the actions of every other rig in the file. See `clips.loose_actions`.
    "export_anim_single_armature": False,
    # From 4.4 on, a clip would no longer take the name of its NLA track.
    "export_merge_animation": "NLA_TRACK",
    # Later releases would drop the vertex colours that no material node reads.
    "export_vertex_color": "ACTIVE",
    "export_all_vertex_colors": False,
    # Lux and candela, under the option's old and new names.
    "convert_lighting_mode": "SPEC",
    "export_import_convert_lighting_mode": "SPEC",
}

# Options that the rest of the export relies on, which the artist cannot change.
FIXED: dict[str, Any] = {
    "export_format": "GLB",
    "export_extras": True,
    "export_yup": True,
    "export_anim_slide_to_zero": False,
    "export_gn_mesh": False,
    "export_gpu_instances": False,
    "export_hierarchy_flatten_objs": False,
    "export_hierarchy_full_collections": False,
    "export_keep_originals": False,
    "export_use_gltfpack": False,
    "use_active_scene": True,
    "use_active_collection": False,
    "use_selection": False,
    "use_visible": False,
    "use_renderable": False,
    "will_save_settings": False,
}

DRACO = "export_draco_mesh_compression_enable"
MESHOPT = "export_meshopt_compression_enable"
# The format of the warnings that the exporter prints or, in later releases, logs.
LOG_WARNING = re.compile(r"^(?:[\d:]+ \| )?(?:WARNING|ERROR): (.+)$", re.MULTILINE)
# These warnings mean no data loss, or duplicate one of ours that names the object.
HARMLESS = re.compile("Baking animation|has no primitives|Armature must be the parent|Unsupported light source")


def unknown_options(options: dict[str, Any]) -> list[str]:
    known = bpy.ops.export_scene.gltf.get_rna_type().properties
    return [name for name in options if name not in known]


@contextmanager
def temporary_scene() -> Iterator[bpy.types.Scene]:
    """Creates an active scene, and deletes it with its objects afterwards."""
    window = bpy.context.window
    previous, scene = window.scene, bpy.data.scenes.new("Spawnwright")
    window.scene = scene
    try:
        yield scene
    finally:
        window.scene = previous
        bpy.data.batch_remove([*scene.objects, scene])


def export_active_scene(options: dict[str, Any], scratch: Path, warn: Callable[[str], None]) -> Glb:
    log = io.StringIO()
    try:
        with redirect_stdout(log), redirect_stderr(log):
            glb = _run_exporter(options, scratch)
            if glb.has_compressed_keyframes():
                warn("A file with animations is exported without meshopt compression.")
                glb = _run_exporter({**options, MESHOPT: False}, scratch)
    finally:
        print(log.getvalue(), end="")
    for warning in LOG_WARNING.findall(log.getvalue()):
        # A Blender without the Draco library warns even when Draco is off.
        if not HARMLESS.search(warning) and (options.get(DRACO) or "Draco" not in warning):
            warn(f"Blender's glTF exporter says: {warning}")
    return glb


def _run_exporter(options: dict[str, Any], scratch: Path) -> Glb:
    file = scratch / "export.glb"
    file.unlink(missing_ok=True)
    wanted = {**DEFAULTS, **options, **FIXED, "filepath": str(file)}
    unknown = unknown_options(wanted)
    try:
        bpy.ops.export_scene.gltf(**{name: value for name, value in wanted.items() if name not in unknown})
        return Glb.parse(file.read_bytes())
    except (RuntimeError, TypeError, ValueError, FileNotFoundError) as error:
        print(error)
        lines = [line for line in str(error).splitlines() if line.strip() and not line.startswith("location:")]
        raise ExportError(f"Blender's glTF exporter failed: {lines[-1]}") from error
