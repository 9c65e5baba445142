"""The game's types: reading and watching registry.json, and default values."""
