"""Where to draw each node: deterministic, landscape and evenly spaced, with y upwards."""

from viz.layout.arrange import layout, tree_layout

__all__ = ["layout", "tree_layout"]
