"""What a document says, and in which order."""
