"""The exceptions and the warning. The first line of a message is the cause, the next the remedy."""


class Error(Exception):
    """The base of every error that umvc raises for bad data or options."""


class InputError(Error, ValueError):
    """The data cannot be read with certainty, or contradicts itself."""


class MissingFileError(InputError, FileNotFoundError):
    """A path names no file."""


class UsageError(Error, ValueError):
    """An option is out of range, or does not suit the data."""


class OutputError(Error, OSError):
    """A result could not be written."""


class UmvcWarning(UserWarning):
    """A reason to doubt how the data was read, or the answer."""
