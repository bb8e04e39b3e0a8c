"""From a trace to the frames that the player shows."""
