"""Weighted vertex covers, after Faour, Fuchs and Kuhn."""
