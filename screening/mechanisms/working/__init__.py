"""How a factor is worked out and drawn for a checker, as plain data, and the parts of that which mechanisms share."""
