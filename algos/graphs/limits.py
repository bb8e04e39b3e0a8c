"""How large a graph may be. Past these limits a request is refused before the work is done."""

# Also the limit on a compressed file once unpacked.
MAX_FILE_BYTES = 20 * 2**20
MAX_DRAWN_NODES = 5_000
MAX_NODES = 200_000
MAX_EDGES = 2_000_000
