"""Roads: routes, chainage, and the slopes beside them."""
