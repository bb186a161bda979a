"""Plans distribution for thousands of product networks at once, in your Spark session."""

from distributary.errors import InputError, JobError, RejectedWarning
from distributary.files import __version__, jar_path, sample_path
from distributary.jobs import Validation, plan, simulate, validate
from distributary.run import Run, Text, compare, open_run

__all__ = [
    "InputError",
    "JobError",
    "RejectedWarning",
    "Run",
    "Text",
    "Validation",
    "__version__",
    "compare",
    "jar_path",
    "open_run",
    "plan",
    "sample_path",
    "simulate",
    "validate",
]
