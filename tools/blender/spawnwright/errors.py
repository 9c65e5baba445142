class ExportError(Exception):
    """Something that the artist can mend. The message names the cause and the place."""
