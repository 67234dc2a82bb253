"""Where falling material gets to."""
