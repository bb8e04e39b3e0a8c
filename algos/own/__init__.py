"""Your own programs: loading their files, and searching for graphs on which they fail."""
