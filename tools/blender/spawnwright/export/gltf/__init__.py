"""Runs Blender's glTF exporter, and post-processes the nodes and animation clips of its output."""
