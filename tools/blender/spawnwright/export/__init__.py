"""Exporting levels, blueprints and materials."""


def register() -> None:
    pass


def unregister() -> None:
    pass
