"""Draws the sidebar without a window, on a layout that holds each call against Blender's description of its own."""
from types import SimpleNamespace

import bpy
from spawnwright.sidebar import SidebarPanel

LAYOUT = bpy.types.UILayout.bl_rna


class Layout:
    def __init__(self, shown):
        self.__dict__["shown"] = shown

    def __setattr__(self, name, _value):
        assert not LAYOUT.properties[name].is_readonly, name

    def __getattr__(self, name):
        parameters = LAYOUT.functions[name].parameters

        def call(*arguments, **options):
            for key, value in options.items():
                assert parameters[key].type != "ENUM" or value in parameters[key].enum_items, value
            self.shown.append(options.get("text", ""))
            if name == "prop":
                owner, key = arguments
                self.shown.append(options.get("text", owner.bl_rna.properties[key].name))
                getattr(owner, key)
            if name == "operator":
                return Button(getattr(bpy.ops.spawnwright, arguments[0].removeprefix("spawnwright.")).get_rna_type())
            return Layout(self.shown)
        return call


class Button:
    def __init__(self, operator):
        self.__dict__["operator"] = operator

    def __setattr__(self, name, _value):
        assert name in self.operator.properties, name


def _panels(base):
    for each in base.__subclasses__():
        yield from [each] if issubclass(each, bpy.types.Panel) else _panels(each)


def draw_sidebar():
    """The texts of each panel, by its label."""
    context = SimpleNamespace(
        region=SimpleNamespace(width=2000),
        preferences=SimpleNamespace(system=SimpleNamespace(ui_scale=1)),
        **{name: getattr(bpy.context, name) for name in ("scene", "view_layer", "window_manager")},
    )
    texts = {}
    for panel in _panels(SidebarPanel):
        shown = []
        panel.draw(SimpleNamespace(layout=Layout(shown)), context)
        texts[panel.bl_label] = [text for text in shown if text]
    return texts
