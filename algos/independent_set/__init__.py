"""Maximal and heavy independent sets."""
