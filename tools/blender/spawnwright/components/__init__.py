"""The components panel."""


def register() -> None:
    pass


def unregister() -> None:
    pass
