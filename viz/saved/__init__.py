"""Saved runs: what the player shows of a run, and its result, in a format that stays readable."""
