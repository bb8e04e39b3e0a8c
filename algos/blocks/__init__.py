"""Subroutines that several algorithms share, each with the story that tells it."""
