"""The script that a background Blender runs, for the add-on and for `spawnwright export` alike.

blender --background --factory-startup --disable-autoexec --python worker.py -- <file> <name> <root> <scratch>

It exports <file>, which the artist knows as <name>, and leaves report.json in <scratch>.
"""
import json
import sys
import traceback
import types
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

import addon_utils
import bpy


def _open(file: str, is_copy: bool) -> None:
    """Blender adds an empty scene to a copy that has no active one, and that scene must not become a level."""
    if is_copy:
        with bpy.data.libraries.load(file) as (stored, _):
            scenes = set(stored.scenes)
    bpy.ops.wm.open_mainfile(filepath=file, load_ui=False, use_scripts=False)
    if is_copy:
        for scene in [each for each in bpy.data.scenes if each.library is None and each.name not in scenes]:
            bpy.data.scenes.remove(scene)


def main(file: str, name: str, root: str, scratch: str) -> None:
    # The add-on's package name and path depend on how it was installed, and none of its panels are needed.
    sys.dont_write_bytecode = True
    package = sys.modules["spawnwright"] = types.ModuleType("spawnwright")
    package.__path__ = [str(Path(__file__).resolve().parents[1])]
    export_error = import_module("spawnwright.errors").ExportError
    report = import_module("spawnwright.export.report").Report()
    try:
        if bpy.app.version < (3, 4):
            raise export_error(f"This is Blender {bpy.app.version_string}, and 3.4 or later is needed.")
        try:
            import_module("numpy")
        except ImportError as error:
            raise export_error("Blender's glTF exporter needs numpy. On Debian, install python3-numpy.") from error
        if not addon_utils.check("io_scene_gltf2")[1]:
            addon_utils.enable("io_scene_gltf2")
        try:
            _open(file, is_copy=Path(file).parent == Path(scratch))
        except (RuntimeError, OSError) as error:
            raise export_error(f"Blender cannot open {name}: {str(error).removeprefix('Error: ').strip()}") from error
        with bpy.context.temp_override(window=bpy.context.window_manager.windows[0]):
            import_module("spawnwright.export.run").Export(Path(root), name, Path(scratch), report).run()
    except export_error as error:
        report.error = str(error)
    except Exception:
        report.error = f"The export failed unexpectedly.\n{traceback.format_exc()}"
    Path(scratch, "report.json").write_text(json.dumps(asdict(report)), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[sys.argv.index("--") + 1:])
