"""The add-on's tab in the sidebar of the 3D viewport."""


class SidebarPanel:
    """Goes before `bpy.types.Panel` in the bases of each panel on the tab."""

    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Spawnwright"
