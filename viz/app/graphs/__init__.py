"""Bringing, drawing and knowing a graph: what the Graphs page is made of."""
