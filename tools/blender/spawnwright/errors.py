class ExportError(Exception):
    """An error that the artist can fix. The message names the cause and the place."""
