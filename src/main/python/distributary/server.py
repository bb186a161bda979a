"""Sends a command to the jar. It uses only what classic and Connect sessions both offer."""

from __future__ import annotations

import json
import re
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, cast

from distributary.errors import InputError, JobError
from distributary.files import __version__, jar_path

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

SOURCE = "distributary.cli.SessionSource"
FAILED, WRONG_USAGE, REJECTED = 1, 2, 3


@dataclass(frozen=True)
class Reply:
    """The command's exit code and output. A run's tables are the views `NAME_TABLE`."""

    name: str
    code: int
    out: str
    err: str
    manifest: str | None
    tables: list[str]


def fresh_name() -> str:
    return f"distributary_{uuid.uuid4().hex}"


def send(
    spark: SparkSession,
    args: Sequence[str],
    frames: Mapping[str, DataFrame] | None = None,
    *,
    holds: bool = False,
    name: str | None = None,
) -> Reply:
    """Runs the command, and raises an exception unless it got through its input."""
    name = name or fresh_name()
    reply_view = fresh_name()
    inputs = {table: fresh_name() for table in frames or {}}
    request = {
        "version": __version__,
        "name": name,
        "replyView": reply_view,
        "args": list(args),
        "inputs": inputs,
        "holds": holds,
        "connectId": cast(Any, spark).session_id if _is_remote(spark) else None,
    }
    try:
        for table, frame in (frames or {}).items():
            # Dropping a view drops its plan from the cache, so it must not be the user's own plan.
            frame.where("true").createOrReplaceTempView(inputs[table])
        _write(spark, json.dumps(request))
        reply = Reply(name, **json.loads(spark.table(reply_view).collect()[0][0]))
    finally:
        for view in [reply_view, *inputs.values()]:
            spark.catalog.dropTempView(view)
    if reply.code in (FAILED, WRONG_USAGE):
        said = re.split(r"(?m)^Error: ", reply.err)[-1]
        message = re.sub(r"(?m)^See '.* --help'\.$", "", said).strip()
        raise InputError(message) if reply.code == WRONG_USAGE else JobError(message, reply.err)
    return reply


def _is_remote(spark: SparkSession) -> bool:
    return type(spark).__module__.startswith("pyspark.sql.connect")


def _write(spark: SparkSession, request: str, may_send_jar: bool = True) -> None:
    try:
        spark.range(0).write.format(SOURCE).option("secret_request", request).save()
        return
    except Exception as failure:
        if "DATA_SOURCE_NOT_FOUND" not in str(failure) or SOURCE not in str(failure):
            raise
    if not (may_send_jar and _is_remote(spark)):
        raise InputError(
            "This Spark session does not have Distributary's jar. Start Python anew, and build the "
            'session with .config("spark.jars", distributary.jar_path()).'
        )
    spark.addArtifacts(jar_path())
    _write(spark, request, may_send_jar=False)
