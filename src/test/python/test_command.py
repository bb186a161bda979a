"""The installed `distributary` command, with no Maven and outside the checkout."""

import subprocess
import sys
from pathlib import Path

import distributary


def run(folder: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = [Path(sys.executable).with_name("distributary"), *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def test_its_version_is_the_jars(tmp_path: Path) -> None:
    assert run(tmp_path, "--version").stdout.strip() == f"Distributary {distributary.__version__}"


def test_without_arguments_it_plans_the_sample(tmp_path: Path) -> None:
    assert "7 of 7 networks planned" in run(tmp_path).stdout
    assert (tmp_path / "out/reports/demo.html").is_file()


def test_a_mistake_names_the_command(tmp_path: Path) -> None:
    result = run(tmp_path, "plan")

    assert result.returncode == 2
    assert "See 'distributary plan --help'" in result.stderr
