"""What would fix the features that are below their target, and the strength that slopes as they are imply."""
