"""Converts the artist's names to file names that are valid on every operating system."""
import re
import unicodedata

from ...errors import ExportError

# Characters that Windows forbids, or that have a meaning in an asset reference or a URL.
UNSAFE = re.compile(r'[<>:"/\\|?*#%\x00-\x1f\x7f]')
DEVICE = re.compile(r"^(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(?= *(\.|$))", re.IGNORECASE)


def safe_name(name: str) -> str:
    """A leading dot would hide the file from the game."""
    text = UNSAFE.sub("_", unicodedata.normalize("NFC", name))
    return DEVICE.sub(r"\1_", re.sub(r"^[. ]|[. ]$", "_", text)) or "_"


def file_in(folder: str, name: str, suffix: str = ".glb") -> str:
    """A path from the assets root."""
    parts = [part for part in re.split(r"[/\\]", folder) if part not in ("", ".")]
    if folder.startswith(("/", "\\")) or any(part != safe_name(part) for part in parts):
        raise ExportError(f'The folder "{folder}" in the export settings must be a plain path inside the assets root.')
    return "/".join([*parts, safe_name(name) + suffix])


class PathClaims:
    """Detects two things that would be written to the same file, ignoring letter case."""

    def __init__(self) -> None:
        self._owners: dict[str, str] = {}

    def claim(self, path: str, owner: str) -> None:
        other = self._owners.setdefault(path.casefold(), owner)
        if other != owner:
            raise ExportError(f"Both {other} and {owner} would be written to {path}. Rename one of them.")
