"""Proper colourings."""
