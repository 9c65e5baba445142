"""Copies an outline to a temporary scene, and prepares its instances and transforms for the glTF exporter."""
