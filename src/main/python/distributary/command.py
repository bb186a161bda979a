"""The `distributary` command, which is `submit.sh` on the Spark that pyspark brings."""

import os
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

from distributary.files import HOME


def main() -> None:
    arguments = sys.argv[1:]
    environment = os.environ | {"DISTRIBUTARY_COMMAND": "distributary"}
    environment.pop("DISTRIBUTARY_SPARK", None)
    if not environment.get("SPARK_HOME"):
        pyspark = find_spec("pyspark")
        home = Path(pyspark.origin).parent if pyspark and pyspark.origin else None
        if home and (home / "jars").is_dir():
            environment["SPARK_HOME"] = str(home)
            environment.setdefault("SPARK_DRIVER_MEMORY", "2g")
            if not any(word.startswith("--master") for word in arguments):
                environment.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
                arguments = ["--conf", "spark.ui.enabled=false", *arguments]
        elif not shutil.which("spark-submit"):
            sys.exit("Error: Spark was not found. Run 'pip install pyspark', or set SPARK_HOME.")
    if not environment.get("JAVA_HOME") and not shutil.which("java"):
        sys.exit("Error: Java was not found. Install Java 17, or set JAVA_HOME.")
    if not shutil.which("bash"):
        sys.exit("Error: this command needs bash. On Windows, run it in WSL.")
    os.execvpe("bash", ["bash", str(HOME / "submit.sh"), *arguments], environment)
