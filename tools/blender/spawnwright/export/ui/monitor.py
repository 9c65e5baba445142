"""Starts exports, polls them, and reports their results to the artist."""
import textwrap
from pathlib import Path
from typing import Any, Optional

import bpy
from bpy.app.handlers import persistent

from ...settings import assets_root, settings_or_defaults
from ...sidebar import redraw
from ..report import Report
from .jobs import Job

POLL_SECONDS = 0.1
NOTICE_SECONDS = 4.0

# By the path of the .blend, as the artist may open another while one is being exported.
running: dict[str, Job] = {}
reports: dict[str, Report] = {}


def start(root: Path, *, from_memory: bool) -> Optional[Report]:
    """Starts an export, cancelling one of the same file that is running. In background mode it waits for the result."""
    blend = bpy.data.filepath
    _cancel(blend)
    try:
        job = Job(root, from_memory=from_memory)
    except (OSError, RuntimeError) as error:
        return _finish(blend, Report(error=f"The export could not start: {error}"))
    if bpy.app.background:
        return _finish(blend, job.wait())
    running[blend] = job
    if not bpy.app.timers.is_registered(_follow):
        bpy.app.timers.register(_follow, first_interval=POLL_SECONDS, persistent=True)
    redraw()
    return None


def summary(report: Report) -> str:
    return "The export failed" if report.error else f"{len(report.written)} written, {len(report.unchanged)} unchanged"


def _cancel(blend: str) -> None:
    if blend in running:
        running.pop(blend).cancel()


def _follow() -> Optional[float]:
    for blend, job in list(running.items()):
        report = job.poll()
        if report:
            del running[blend]
            _finish(blend, report)
    return POLL_SECONDS if running else None


def _finish(blend: str, report: Report) -> Report:
    reports[blend] = report
    for line in filter(None, [summary(report), report.error, *report.warnings]):
        print(f"Spawnwright: {line}")
    if not bpy.app.background and bpy.context.window_manager.windows:
        redraw()
        _announce(report)
    return report


def _announce(report: Report) -> None:
    def draw_error(menu: Any, _context: bpy.types.Context) -> None:
        for line in textwrap.wrap(report.error, 90)[:12]:
            menu.layout.label(text=line, translate=False)

    if report.error:
        with bpy.context.temp_override(window=bpy.context.window_manager.windows[0]):
            bpy.context.window_manager.popup_menu(draw_error, title="Spawnwright could not export", icon="ERROR")
        return
    remarks = ". See the warnings in the sidebar" if report.warnings or report.stale else ""
    _set_notice(f"Spawnwright: {summary(report)}{remarks}")
    if bpy.app.timers.is_registered(_set_notice):
        bpy.app.timers.unregister(_set_notice)
    bpy.app.timers.register(_set_notice, first_interval=NOTICE_SECONDS, persistent=True)


def _set_notice(text: Optional[str] = None) -> None:
    for window in bpy.context.window_manager.windows[:1]:
        with bpy.context.temp_override(window=window):
            window.workspace.status_text_set(text)


def _exports_this_save() -> bool:
    return settings_or_defaults().export_on_save and not Job.is_saving_copy


@persistent
def _before_save(*_: Any) -> None:
    """Windows cannot replace a file that the last export is still reading."""
    if _exports_this_save():
        _cancel(bpy.data.filepath)


@persistent
def _after_save(*_: Any) -> None:
    root = assets_root()
    if root and bpy.data.filepath and _exports_this_save():
        start(root, from_memory=False)


def register() -> None:
    bpy.app.handlers.save_pre.append(_before_save)
    bpy.app.handlers.save_post.append(_after_save)


def unregister() -> None:
    """A running export is left to finish, so that saving and quitting at once still exports."""
    bpy.app.handlers.save_pre.remove(_before_save)
    bpy.app.handlers.save_post.remove(_after_save)
    for timer in (_follow, _set_notice):
        if bpy.app.timers.is_registered(timer):
            bpy.app.timers.unregister(timer)
