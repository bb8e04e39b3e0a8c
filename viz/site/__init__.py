"""The gallery and the lessons as static files."""
