"""The export panels in the sidebar."""
import bpy

from ...errors import ExportError
from ...settings import assets_root, read_settings
from ...sidebar import SidebarPanel, paragraph
from ..planning.plan import make_plan, role_of
from . import monitor
from .operators import CreateBlueprint, ExportNow
from .properties import GLTF_OPTIONS

LISTED_AT_MOST = 60
ROLE_ICONS = {"level": "SCENE_DATA", "library": "ASSET_MANAGER", "ignore": "HIDE_ON"}


class ExportPanel(SidebarPanel, bpy.types.Panel):
    bl_idname = "SPAWNWRIGHT_PT_export"
    bl_label = "Export"

    def draw(self, context: bpy.types.Context) -> None:
        layout = self.layout
        layout.prop(context.scene.spawnwright_export, "export_on_save")
        buttons = layout.column(align=True)
        buttons.operator(ExportNow.bl_idname, icon="EXPORT")
        buttons.operator(CreateBlueprint.bl_idname, icon="OUTLINER_OB_GROUP_INSTANCE")
        report = monitor.reports.get(bpy.data.filepath)
        if assets_root() is None:
            paragraph(context, layout, "Save inside a game, or choose its assets folder under Settings.", "INFO")
        elif bpy.data.filepath in monitor.running:
            layout.label(text="Exporting...", icon="SORTTIME")
        elif report and report.error:
            box = layout.box()
            box.alert = True
            paragraph(context, box, report.error, "ERROR")
        elif report:
            layout.label(text=monitor.summary(report), icon="CHECKMARK")
            for warning in [*report.warnings, *(f"{path} is no longer exported." for path in report.stale)]:
                paragraph(context, layout, warning, "ERROR")


class Section(SidebarPanel):
    bl_parent_id = ExportPanel.bl_idname
    bl_options = {"DEFAULT_CLOSED"}


class FilesPanel(Section, bpy.types.Panel):
    bl_idname = "SPAWNWRIGHT_PT_export_files"
    bl_label = "What Is Exported"

    def draw(self, context: bpy.types.Context) -> None:
        column = self.layout.column(align=True)
        for scene in bpy.data.scenes:
            if scene.library is None:
                row = column.split(factor=0.55)
                row.label(text=scene.name, icon=ROLE_ICONS[role_of(scene)], translate=False)
                row.prop(scene.spawnwright_export, "role", text="")
        try:
            plan = make_plan(read_settings())
        except ExportError as error:
            paragraph(context, self.layout, str(error), "ERROR")
            return
        files = sorted((each.path, "SCENE_DATA") for each in plan.levels if not each.only_replaces)
        files += sorted((each.path, "LINKED" if each.library else "OUTLINER_COLLECTION") for each in plan.blueprints)
        column = self.layout.box().column(align=True)
        for path, icon in files[:LISTED_AT_MOST]:
            column.label(text=path, icon=icon, translate=False)
        if not 0 < len(files) <= LISTED_AT_MOST:
            column.label(text=f"and {len(files) - LISTED_AT_MOST} more" if files else "Nothing yet")


class SettingsPanel(Section, bpy.types.Panel):
    bl_idname = "SPAWNWRIGHT_PT_export_settings"
    bl_label = "Settings"

    def draw(self, context: bpy.types.Context) -> None:
        settings, root = context.scene.spawnwright_export, assets_root()
        column = self.layout.column()
        column.use_property_split, column.use_property_decorate = True, False
        column.prop(settings, "assets_root")
        if root:
            paragraph(context, column, str(root), "FILE_FOLDER")
        for key in ("levels_folder", "blueprints_folder", "materials_folder", "combine"):
            column.prop(settings, key)
        for keys in (("material_library", "split_dynamic", "scene_settings"), GLTF_OPTIONS):
            column = self.layout.column(align=True)
            for key in keys:
                column.prop(settings, key)
