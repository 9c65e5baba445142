"""The export cache: which fingerprints produced which files. Losing it only costs time."""
import hashlib
import json
import os
import sys
from pathlib import Path
from typing import Any, Optional

import bpy

from .output import write_atomically


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _user_cache() -> Path:
    chosen = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(chosen) if chosen else Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")


class Cache:
    def __init__(self, root: Path, blend: str) -> None:
        self._root = root
        self._file = _user_cache() / "spawnwright" / "blender" / f"{_digest(os.fsencode(root / blend))[:24]}.json"
        code = b"".join(file.read_bytes() for file in sorted(Path(__file__).parents[1].rglob("*.py")))
        self._maker = f"{bpy.app.version_string} {_digest(code)}"
        self._new: dict[str, Any] = {}
        try:
            self._old = json.loads(self._file.read_text(encoding="utf-8"))[self._maker]
        except (OSError, ValueError, KeyError, TypeError):
            self._old = {}

    def recall(self, key: str, fingerprint: Optional[str]) -> Optional[tuple[list[str], Any]]:
        """Returns the last export's files and notes, if the fingerprint matches and the files are unmodified."""
        try:
            entry = self._old[key]
            if fingerprint is None or entry["fingerprint"] != fingerprint:
                return None
            if any(_digest((self._root / path).read_bytes()) != digest for path, digest in entry["files"].items()):
                return None
        except (OSError, KeyError, TypeError):
            return None
        self._new[key] = entry
        return list(entry["files"]), entry["notes"]

    def remember(self, key: str, fingerprint: Optional[str], files: dict[str, bytes], notes: Any) -> None:
        digests = {path: _digest(content) for path, content in files.items()}
        self._new[key] = {"fingerprint": fingerprint, "files": digests, "notes": notes}

    def save(self) -> None:
        try:
            write_atomically(self._file, json.dumps({self._maker: self._new}).encode())
        except OSError as error:
            print(f"Spawnwright could not keep its cache: {error}")
