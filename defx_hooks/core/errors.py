"""The one error that users see."""


class DefxError(Exception):
    """A command cannot run. The message is one line with the file, the cause and the remedy. Exit code 2."""
