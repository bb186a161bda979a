"""Builds the wheel around the jar, which Maven builds first.

It needs no build tool from a package index, so pip can install from a checkout behind a firewall.
"""

import base64
import hashlib
import io
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

HERE = Path(__file__).resolve().parent
JAR = "distributary/distributary.jar"
GOALS = [
    "resources:resources",
    "compiler:compile@default-compile",
    "jar:jar",
    "shade:shade@default",
]


def _contents() -> dict[str, bytes]:
    """The package's files by name. A source distribution holds them all already."""
    own = [path for path in (HERE / "distributary").rglob("*") if "__pycache__" not in path.parts]
    files = {path.relative_to(HERE).as_posix(): path for path in own if path.is_file()}
    if JAR not in files:
        home = HERE.parents[2]
        maven = shutil.which("mvn")
        if maven is None:
            sys.exit("Building from the source needs Maven and JDK 17. Install them, or a wheel.")
        subprocess.run([maven, "--batch-mode", "--quiet", *GOALS], cwd=home, check=True)
        files[JAR] = home / "target/distributary.jar"
        for pattern in ("LICENSE", "submit.sh", "conf/log4j2.properties", "data/*"):
            for path in home.glob(pattern):
                files[f"distributary/{path.relative_to(home).as_posix()}"] = path
    return {name: path.read_bytes() for name, path in sorted(files.items())}


def _version(files: dict[str, bytes]) -> str:
    with zipfile.ZipFile(io.BytesIO(files[JAR])) as jar:
        facts = jar.read("distributary/build.properties").decode()
    return str(re.findall(r"(?m)^product\s*=\s*(\S+)", facts)[0])


def _describe(version: str) -> dict[str, str]:
    project = tomllib.loads((HERE / "pyproject.toml").read_text("utf-8"))["project"]
    lines = [
        "Metadata-Version: 2.2",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        f"License: {project['license']}",
        f"Requires-Python: {project['requires-python']}",
    ]
    for extra, needs in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += [f"Requires-Dist: {need}; extra == '{extra}'" for need in needs]
    scripts = [f"{name} = {target}\n" for name, target in project["scripts"].items()]
    return {
        "METADATA": "\n".join(lines) + "\n",
        "WHEEL": "Wheel-Version: 1.0\nGenerator: backend\nRoot-Is-Purelib: true\n"
        "Tag: py3-none-any\n",
        "entry_points.txt": "[console_scripts]\n" + "".join(scripts),
    }


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None
) -> str:
    files = _contents()
    version = _version(files)
    info = f"distributary-{version}.dist-info"
    files |= {f"{info}/{name}": text.encode() for name, text in _describe(version).items()}
    record = "".join(_record(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    wheel = f"distributary-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = _contents()
    version = _version(files)
    files |= {name: (HERE / name).read_bytes() for name in ("backend.py", "pyproject.toml")}
    files["PKG-INFO"] = _describe(version)["METADATA"].encode()
    sdist = f"distributary-{version}.tar.gz"
    with tarfile.open(Path(sdist_directory, sdist), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"distributary-{version}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return sdist
