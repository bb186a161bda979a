"""Plans, simulates and validates."""

from __future__ import annotations

import uuid
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timezone
from typing import TYPE_CHECKING

from distributary.arguments import (
    Location,
    Settings,
    Table,
    inputs,
    location,
    options,
    setting_options,
)
from distributary.errors import InputError, RejectedWarning
from distributary.run import Run, Text
from distributary.server import REJECTED, Reply, send

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


@dataclass(frozen=True)
class Validation:
    """What `validate` found. It is true unless more networks have errors than `max-rejected`."""

    ok: bool
    summary: Text

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return str(self.summary)

    def _repr_html_(self) -> str:
        return self.summary._repr_html_()


def plan(
    spark: SparkSession,
    *,
    input: Location | None = None,
    config: Location | None = None,
    settings: Settings | None = None,
    output: Location | None = None,
    run_id: str | None = None,
    overwrite: bool = False,
    from_run: Run | str | None = None,
    **tables: Table,
) -> Run:
    """Plans every network under every scenario, now.

    Each table is a Spark or pandas DataFrame, a path, or the name of a catalog table. Those that
    are not given are looked for in the folder or workbook `input`. `settings` beat the file
    `config`. With `output` the run is stored there, and `from_run` re-plans from a run in it.
    """
    if isinstance(from_run, Run):
        earlier = from_run.stored_in("from_run")
        if output is not None and location(output).rstrip("/") != earlier.rstrip("/"):
            raise InputError(f"from_run is stored in {earlier}. Give the same output, or none.")
        output, from_run = earlier, from_run.run_id
    if from_run is not None and output is None:
        raise InputError(f"from_run needs the output in which the run {from_run} is stored.")
    args = ["plan", *options(input=input, config=config, overwrite=overwrite, **{"from": from_run})]
    return _run(spark, args, settings, tables, output, run_id)


def simulate(
    spark: SparkSession,
    *,
    input: Location | None = None,
    config: Location | None = None,
    settings: Settings | None = None,
    output: Location | None = None,
    run_id: str | None = None,
    overwrite: bool = False,
    periods: int | None = None,
    paths: int | None = None,
    **tables: Table,
) -> Run:
    """Plays the weekly cycle on the table `sales`, or on so many drawn `paths`. See `plan`."""
    args = options(input=input, config=config, overwrite=overwrite, periods=periods, paths=paths)
    return _run(spark, ["simulate", *args], settings, tables, output, run_id)


def validate(
    spark: SparkSession,
    *,
    input: Location | None = None,
    config: Location | None = None,
    settings: Settings | None = None,
    **tables: Table,
) -> Validation:
    """Checks the input that `plan` would take, and neither solves nor writes."""
    reply = _send(spark, ["validate", *options(input=input, config=config)], settings, tables)
    return Validation(reply.code != REJECTED, Text(reply.out.strip()))


def _send(
    spark: SparkSession,
    args: list[str],
    settings: Settings | None,
    tables: Mapping[str, Table],
    holds: bool = False,
) -> Reply:
    frames, named = inputs(spark, tables)
    return send(spark, [*args, *setting_options(settings), *named], frames, holds=holds)


def _run(
    spark: SparkSession,
    args: list[str],
    settings: Settings | None,
    tables: Mapping[str, Table],
    output: Location | None,
    run_id: str | None,
) -> Run:
    folder = None if output is None else location(output)
    # Threads of one session may plan in the same second.
    run_id = run_id or f"{datetime.now(timezone.utc):%Y%m%dT%H%M%SZ}-{uuid.uuid4().hex[:8]}"
    args = [*args, *options(output=folder or "", run_id=run_id)]
    reply = _send(spark, args, settings, tables, holds=folder is None)
    run = Run(spark, reply, folder)
    if reply.code == REJECTED:
        if not run.manifest["totals"][0]["planned"]:
            run.close()
            raise InputError(run.summary)
        warnings.warn(f"Some networks have no plan.\n{run.summary}", RejectedWarning, stacklevel=3)
    return run
