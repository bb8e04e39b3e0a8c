"""Colouring and independent sets in interval and chordal graphs (Konrad and Zamaraev)."""
