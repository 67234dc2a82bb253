"""One job for each algorithm; a folder where it has several files."""
