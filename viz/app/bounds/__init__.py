"""The server side of the Lower bounds page."""
