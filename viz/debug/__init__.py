"""The debugger's Python side: the insides of nodes by solo replay, and what-if runs."""
