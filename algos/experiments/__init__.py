"""Many runs: planning them, sending them to an executor, and reading their rows."""
