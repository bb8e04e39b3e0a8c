"""Reading a finished trace with global knowledge. Nothing here reaches a node."""
