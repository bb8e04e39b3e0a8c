"""Graph file formats: bytes → text → a format's reader → a `Draft` → a networkx graph."""
