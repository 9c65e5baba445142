"""Editing a component's value: its tree of parts, and the conversion between RON and widget values."""
