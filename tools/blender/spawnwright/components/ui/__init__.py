"""The component panels, their widgets and their operators."""
