"""The two ways in which a run stops early."""


class InputError(ValueError):
    """Something the user gave is wrong for the whole run. The message names it and says what to do."""


class Cancelled(Exception):
    """The user asked to stop."""
