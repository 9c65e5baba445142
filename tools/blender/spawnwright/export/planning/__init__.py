"""Decides which files a .blend becomes, and which nodes and components each has. Changes no Blender data."""
