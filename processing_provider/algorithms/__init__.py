"""One algorithm per file. The provider loads the class that each module calls `ALGORITHM`."""
