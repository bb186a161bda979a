"""What can go wrong."""


class InputError(ValueError):
    """A table, a setting or an argument is wrong. The message says where, and what to do."""


class JobError(RuntimeError):
    """The job failed for another reason than its input. `log` has the Java trace."""

    def __init__(self, message: str, log: str = "") -> None:
        super().__init__(message)
        self.log = log


class RejectedWarning(UserWarning):
    """Some networks have errors and so no plan. The others were planned."""
