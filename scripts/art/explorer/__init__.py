"""Builds the explorer template's .blend. Z is up, and forward is +Y, which is -Z in the game."""
