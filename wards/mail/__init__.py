"""Writing and queueing mail, and understanding why it failed."""
