"""Exports run in a second Blender, so the artist's file, selection and undo history are never touched."""
import json
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Optional

import bpy

from ..report import Report

FLAGS = ["--background", "--factory-startup", "--disable-autoexec", "-noaudio"]
# On Windows, Blender is a console program, which may open a window of its own.
NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class Job:
    # Tells the save handlers that the add-on is saving, not the artist.
    is_saving_copy = False

    def __init__(self, root: Path, *, from_memory: bool) -> None:
        """Starts exporting the open file: from memory, or as it was last saved."""
        self.blend = bpy.data.filepath
        self._scratch = Path(tempfile.mkdtemp(prefix="spawnwright-export-"))
        try:
            file = self._write_copy() if from_memory else self.blend
            name = Path(self.blend or "untitled.blend").name
            worker = str(Path(__file__).parents[1] / "worker.py")
            command = [bpy.app.binary_path, *FLAGS, "--python", worker, "--", file, name, str(root), str(self._scratch)]
            # Its output goes to a file, so that it can finish after the artist has quit.
            with (self._scratch / "log.txt").open("wb") as log:
                self._process = subprocess.Popen(
                    command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, creationflags=NO_CONSOLE
                )
        except BaseException:
            self._clean_up()
            raise

    def _write_copy(self) -> str:
        """Writing scenes as a library disturbs the session least, but can crash later releases."""
        file = str(self._scratch / "copy.blend")
        write = _save_copy if bpy.app.version >= (4, 2) else _write_as_library
        write(file)
        return file

    def poll(self) -> Optional[Report]:
        return None if self._process.poll() is None else self.wait()

    def wait(self) -> Report:
        status = self._process.wait()
        try:
            return Report(**json.loads((self._scratch / "report.json").read_text(encoding="utf-8")))
        except (OSError, ValueError):
            log = self._scratch / "log.txt"
            log_tail = log.read_text(encoding="utf-8", errors="replace").splitlines()[-5:] if log.is_file() else []
            return Report(error="\n".join([f"The background Blender stopped with exit code {status}.", *log_tail]))
        finally:
            self._clean_up()

    def cancel(self) -> None:
        """Safe at any moment, since each file is replaced atomically."""
        self._process.kill()
        self._process.wait()
        self._clean_up()

    def _clean_up(self) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)


def _save_copy(file: str) -> None:
    was_modified, Job.is_saving_copy = bpy.data.is_dirty, True
    try:
        bpy.ops.wm.save_as_mainfile(filepath=file, copy=True, relative_remap=True)
    finally:
        Job.is_saving_copy = False
    if was_modified:
        # Blender clears the modified flag just after the next round of timers, so this waits for a later one.
        bpy.app.timers.register(lambda: bpy.app.timers.register(_keep_modified, first_interval=0.1))


def _keep_modified() -> None:
    """Where Save Copy clears the modified flag, Blender would quit without asking. Only an undo step sets it again."""
    if not bpy.data.is_dirty:
        with bpy.context.temp_override(window=bpy.context.window_manager.windows[0]):
            bpy.ops.ed.undo_push(message="Export Now")


def _write_as_library(file: str) -> None:
    for obj in bpy.data.objects:
        if obj.mode == "EDIT":
            obj.update_from_editmode()
    for scene in bpy.data.scenes:
        for layer in scene.view_layers:
            layer.update()
    kinds = (bpy.data.scenes, bpy.data.collections, bpy.data.texts, bpy.data.actions)
    wanted = {data for kind in kinds for data in kind if data.library is None and data.users}
    bpy.data.libraries.write(file, wanted, path_remap="ABSOLUTE")
