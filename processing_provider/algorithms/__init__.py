"""One thin algorithm per file. The provider loads each module's class `ALGORITHM`, or its list `ALGORITHMS`."""
