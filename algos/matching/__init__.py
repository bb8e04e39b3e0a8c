"""Heavy matchings."""
