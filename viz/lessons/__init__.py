"""Lessons: text files (`course/`), read into pages, filled in from runs, shown by `view/`."""
