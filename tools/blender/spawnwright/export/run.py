"""One whole export. It changes Blender's data freely, so it runs only in a background Blender that saves nothing."""
from dataclasses import asdict
from pathlib import Path
from typing import Any, Optional

import bpy

from ..errors import ExportError
from ..settings import read_settings
from .files.cache import Cache
from .files.fingerprint import fingerprint
from .files.materials import export_library, material_path, refer_to_library, tag_materials, textures_folder
from .files.output import Origin, belongs_to_its_library, has_content, origin_of, read_origin, write_atomically
from .gltf.assemble import remove_editor_state
from .gltf.clips import finish_clips, loose_actions, tag_actions
from .gltf.gltf_exporter import unknown_options
from .planning.extras import overlay
from .planning.file_names import file_in
from .planning.outline import Outline, describe, is_missing
from .planning.plan import Target, make_plan
from .report import Report
from .staging.pipeline import export_outline
from .staging.render_settings import use_render_settings


class Export:
    def __init__(self, root: Path, blend: str, scratch: Path, report: Report) -> None:
        """`blend` is the name of the artist's file, of which the open one may be a copy."""
        self._root, self._blend, self._scratch, self._report = root, blend, scratch, report
        self._settings = read_settings()
        self._plan = make_plan(self._settings)
        self._cache = Cache(root, blend)
        self._materials = tag_materials()
        self._used_materials: set[str] = set()

    def run(self) -> None:
        """Builds every file before writing any, then writes each after those that it refers to."""
        if bpy.context.mode != "OBJECT" and bpy.ops.object.mode_set.poll():
            bpy.ops.object.mode_set(mode="OBJECT")
        use_render_settings()
        tag_actions()
        self._warn_of_gaps()
        targets = [each for each in self._plan.blueprints + self._plan.levels if self._is_ours(each)]
        # Exporting evaluates and modifies data, so all fingerprints are taken first.
        digests = [self._fingerprint(target) for target in targets]
        files: dict[str, bytes] = {}
        for target, digest in zip(targets, digests):
            files.update(self._make(target, digest))
        for path, content in {**self._make_library(), **files}.items():
            self._write(path, content)
        self._cache.save()
        self._find_stale()
        if bpy.app.autoexec_fail:
            self._report.warn(f"Scripts in the file do not run in an export: {bpy.app.autoexec_fail_message}")

    def _warn_of_gaps(self) -> None:
        for name in unknown_options(self._settings.gltf):
            self._report.warn(f'The glTF exporter of Blender {bpy.app.version_string} has no option "{name}".')
        for data in [*bpy.data.objects, *bpy.data.meshes, *bpy.data.materials]:
            if is_missing(data):
                raise ExportError(f"Blender cannot find {describe(data.bl_rna.name.lower(), data)}.")
        for image in bpy.data.images:
            if image.users and image.source == "FILE" and not image.packed_file:
                if not Path(bpy.path.abspath(image.filepath, library=image.library)).is_file():
                    self._report.warn(f'The image "{image.name}" is missing from {image.filepath}.')

    def _is_ours(self, target: Target) -> bool:
        file = self._root / target.path
        if target.only_replaces:
            return read_origin(file) == Origin(self._blend)
        return not (target.library and belongs_to_its_library(file))

    def _fingerprint(self, target: Target) -> Optional[str]:
        render, origin = target.scene.render, origin_of(target.library, self._blend)
        scene = [render.fps, render.fps_base, render.engine]
        about = [target.name, target.extras, scene, asdict(origin), asdict(self._settings)]
        return fingerprint(about, _inputs(target.outline), with_images=not self._settings.material_library)

    def _recall(self, key: str, digest: Optional[str]) -> Any:
        """On a cache hit, reports the files as unchanged and returns their notes. Otherwise returns None."""
        paths, notes = self._cache.recall(key, digest) or ([], None)
        self._report.unchanged += paths
        self._report.skipped += paths
        return notes

    def _make(self, target: Target, digest: Optional[str]) -> dict[str, bytes]:
        files = {}
        notes = self._recall(target.path, digest)
        if notes is None:
            notes = {"materials": [], "warnings": []}
            try:
                files[target.path] = self._export(target, notes)
            except ExportError as error:
                raise ExportError(f"{target.path}: {error}") from error
            self._cache.remember(target.path, digest, files, notes)
        self._used_materials.update(notes["materials"])
        for warning in notes["warnings"]:
            self._report.warn(f"{target.path}: {warning}")
        return files

    def _export(self, target: Target, notes: dict[str, list[str]]) -> bytes:
        settings, render = self._settings, target.scene.render
        options = dict(settings.gltf)
        if settings.material_library:
            options["export_image_format"] = "NONE"
        glb = export_outline(target.outline, target.scene, options, self._scratch, notes["warnings"].append)
        clips = finish_clips(glb, render.fps, render.fps_base)
        glb.all("scenes")[0].update(name=target.name, extras=overlay(clips, target.extras))
        if settings.material_library:
            notes["materials"] = refer_to_library(glb, self._materials, settings)
        remove_editor_state(glb)
        origin_of(target.library, self._blend).sign(glb)
        try:
            return glb.to_bytes()
        except ValueError as error:
            raise ExportError("A custom property or a transform is infinite, or not a number.") from error

    def _make_library(self) -> dict[str, bytes]:
        materials = []
        for material in (self._materials[tag] for tag in sorted(self._used_materials)):
            path = material_path(material, self._settings)
            self._plan.claims.claim(path, describe("material", material))
            if not (material.library and belongs_to_its_library(self._root / path)):
                materials.append(material)
        digest = fingerprint(materials, asdict(self._settings))
        files = {}
        warnings = self._recall("materials", digest) if materials else []
        if warnings is None:
            warnings = []
            files = export_library(materials, self._settings, self._blend, self._scratch, warnings.append)
            self._cache.remember("materials", digest, files, warnings)
        for warning in warnings:
            self._report.warn(f"The material library: {warning}")
        return files

    def _write(self, path: str, content: bytes) -> None:
        file = self._root / path
        if has_content(file, content):
            self._report.unchanged.append(path)
            return
        previous = read_origin(file)
        is_foreign = previous is None or not (previous.is_linked or previous.blend == self._blend)
        replaces_foreign = is_foreign and file.suffix == ".glb" and file.is_file()
        # A file that no .blend produced may be the only copy, so back it up. The game ignores dot-files.
        backup = file.with_name(f".{file.name}.bak")
        try:
            if replaces_foreign and previous is None:
                write_atomically(backup, file.read_bytes())
            write_atomically(file, content)
        except OSError as error:
            raise ExportError(f"{file} cannot be written: {error.strerror}.") from error
        self._report.written.append(path)
        if replaces_foreign and previous:
            self._report.warn(f"{path} came from {previous.blend}, and was replaced.")
        elif replaces_foreign:
            self._report.warn(f"{path} came from another tool, and was replaced. It is kept as {backup.name}.")

    def _find_stale(self) -> None:
        settings, origin = self._settings, Origin(self._blend)
        folders = {settings.levels_folder, settings.blueprints_folder, settings.materials_folder}
        models = [file for each in folders for file in (self._root / file_in(each, "_")).parent.glob("*.glb")]
        images = (self._root / textures_folder(origin, settings)).glob("[!.]*")
        current = {path.casefold() for path in self._report.written + self._report.unchanged}
        for file in sorted({*models, *images}):
            path = file.relative_to(self._root).as_posix()
            if path.casefold() not in current and (file.suffix != ".glb" or read_origin(file) == origin):
                self._report.stale.append(path)


def _inputs(outline: Outline) -> list[Any]:
    return [
        [
            [part.offset, len(part.roots)],
            [[n.name, n.extras, n.is_bare, len(n.children), bool(n.embedded), n.source] for n in part.nodes()],
            [loose_actions(n.source) for n in part.nodes() if n.source and n.source.type == "ARMATURE"],
        ]
        for part in outline.with_embedded()
    ]
