"""The dock panel that shows the sheet of whatever is clicked on the map."""
