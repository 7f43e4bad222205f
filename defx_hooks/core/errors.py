"""The one error that users see."""


class DefxError(Exception):
    """A command cannot run. The message is one line with the file, the cause and what to do. Exit code 2."""
