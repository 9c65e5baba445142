"""The files on disk: atomic writes, the material library, and the cache of what is unchanged."""
