"""The result of an export, sent as JSON from the background Blender to the panel or the command line."""
from dataclasses import dataclass, field


@dataclass
class Report:
    """Files are given by their paths from the assets root."""

    written: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    # The unchanged files for which the glTF exporter did not have to run.
    skipped: list[str] = field(default_factory=list)
    # Files that this .blend once wrote and no longer makes.
    stale: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    error: str = ""

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
