"""The files under the assets root: which .blend wrote each, and atomic writes."""
import os
import re
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import bpy

from ..gltf.glb import Glb, read_json

KEY = "spawnwright"


@dataclass(frozen=True)
class Origin:
    """Each file names its .blend, so that several can export into one game."""

    blend: str
    # True when a .blend that links it wrote the file, because its own .blend has not exported it yet.
    is_linked: bool = False

    def sign(self, glb: Glb) -> None:
        glb.json["asset"]["extras"] = {KEY: {"blend": self.blend, "linked": self.is_linked}}


def origin_of(library: Optional[bpy.types.Library], blend: str) -> Origin:
    return Origin(re.split(r"[/\\]", library.filepath)[-1], True) if library else Origin(blend)


def read_origin(file: Path) -> Optional[Origin]:
    try:
        signature = read_json(file)["asset"]["extras"][KEY]
        return Origin(signature["blend"], signature["linked"])
    except (KeyError, TypeError):
        return None


def belongs_to_its_library(file: Path) -> bool:
    """Whether the file of linked data must be left to the .blend or tool that wrote it."""
    origin = read_origin(file)
    return file.exists() and not (origin and origin.is_linked)


def has_content(file: Path, content: bytes) -> bool:
    return file.is_file() and file.stat().st_size == len(content) and file.read_bytes() == content


def write_atomically(file: Path, content: bytes) -> None:
    """The temporary file is a dot-file, which the dev server ignores."""
    file.parent.mkdir(parents=True, exist_ok=True)
    temporary = file.with_name(f".spawnwright-{os.getpid()}.tmp")
    try:
        temporary.write_bytes(content)
        # Windows refuses while another program is reading the file.
        for _ in range(20 if os.name == "nt" else 0):
            try:
                temporary.replace(file)
                return
            except PermissionError:
                time.sleep(0.1)
        temporary.replace(file)
    finally:
        temporary.unlink(missing_ok=True)
