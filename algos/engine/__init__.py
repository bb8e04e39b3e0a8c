"""The synchronous message-passing simulator."""
