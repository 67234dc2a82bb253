"""The forecast of cavity growth."""
