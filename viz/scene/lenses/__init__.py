"""One lens per idea. A story names lenses by module, and each module has a `LENS`."""
