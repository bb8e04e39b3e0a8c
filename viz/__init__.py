"""All that draws a run or talks to a person."""
