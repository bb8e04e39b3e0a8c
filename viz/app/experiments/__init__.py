"""The Compare and Scaling pages."""
