"""What the wheel holds beside the code."""

from importlib.metadata import version
from pathlib import Path

HOME = Path(__file__).resolve().parent

__version__ = version("distributary")


def jar_path() -> str:
    """The job's jar, for a session's `spark.jars` or for `addArtifact`."""
    return str(HOME / "distributary.jar")


def sample_path() -> Path:
    """The folder of the sample's tables, with their settings in `plan.conf`."""
    return HOME / "data"
