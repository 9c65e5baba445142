"""Watches the game's registry.json. While it is missing or half written, the last valid one stays in use."""

from collections.abc import Callable
from pathlib import Path

from ...settings import assets_root
from .defaults import default_of
from .registry import Registry

_NO_GAME = "Save this file inside a game, or choose its assets folder."
_HOW = 'Start the dev server, or run "npx spawnwright schema" in the game.'


class RegistryFile:
    def __init__(self) -> None:
        self.registry = Registry()
        self.notice = ""
        self._path: Path | None = None
        self._stamp: object = None

    def poll(self, prepare: Callable[[Registry], None]) -> bool:
        """Returns True if anything changed. A new registry is used only after `prepare` has accepted it."""
        root = assets_root()
        path = root / "registry.json" if root else None
        stamp = (path, _version_of(path))
        if stamp == self._stamp:
            return False
        if path != self._path:
            self.registry = Registry()
        self._path, self._stamp = path, stamp
        self.notice = self._load(path, prepare) if path else _NO_GAME
        return True

    def _load(self, path: Path, prepare: Callable[[Registry], None]) -> str:
        try:
            registry = Registry(path.read_text(encoding="utf-8-sig"))
            for field in registry.types.values():
                default_of(field)
            prepare(registry)
        except FileNotFoundError:
            return f'There is no registry.json in "{path.parent.name}". {_HOW}'
        except (OSError, ValueError, TypeError, LookupError, AttributeError) as error:
            return f"registry.json cannot be read: {error}. {_HOW}"
        self.registry = registry
        return ""


def _version_of(path: Path | None) -> tuple[int, int] | None:
    try:
        status = path.stat() if path else None
    except OSError:
        return None
    return (status.st_mtime_ns, status.st_size) if status else None


# Blender has one open file, and so one game.
game = RegistryFile()
