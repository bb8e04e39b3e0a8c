"""Clusters that are 3 hops apart, as algorithms of their own."""
