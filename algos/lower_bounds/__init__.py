"""The constructions behind the papers' lower bounds. They are not in the catalogue."""
