"""A finished run, and what can be asked of it."""

from __future__ import annotations

import html
import json
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from distributary.arguments import Location, Settings, location, options, setting_options
from distributary.errors import InputError
from distributary.server import Reply, send

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


class Text(str):
    """What a command prints. A notebook shows it with its columns aligned."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self)}</pre>"


class Run(Mapping[str, "DataFrame"]):
    """A run's output tables by name, each with the rows of all scenarios.

    `output` is the folder in which it is stored, or None if only the executors hold it.
    """

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __init__(self, spark: SparkSession, reply: Reply, output: str | None) -> None:
        self.spark = spark
        self.output = output
        self.summary = Text(reply.out.strip())
        self.manifest: dict[str, Any] = json.loads(reply.manifest or "{}")
        self._reply = reply
        self._closed = False

    @property
    def run_id(self) -> str:
        return str(self.manifest["run_id"])

    @property
    def rejected(self) -> int:
        """How many networks have an error, and so no plan. The table `diagnostics` says why."""
        return int(self.manifest["counts"]["rejected"])

    def __getitem__(self, table: str) -> DataFrame:
        if table not in self._reply.tables:
            raise KeyError(f"There is no output table '{table}'. Give one of: {', '.join(self)}.")
        if self._closed:
            raise InputError(f"The run {self.run_id} is closed. Read its tables before that.")
        return self.spark.table(f"{self._reply.name}_{table}")

    def __iter__(self) -> Iterator[str]:
        return iter(self._reply.tables)

    def __len__(self) -> int:
        return len(self._reply.tables)

    def report(self, *, scenario: str | None = None, networks: Sequence[str] = ()) -> str:
        """Writes the HTML report again, with these products' grids, and returns its path."""
        return self._answer("report", scenario, networks).removeprefix("Report: ")

    def export(
        self,
        to: Location,
        *,
        periods: int | None = None,
        scenario: str | None = None,
        networks: Sequence[str] = (),
        overwrite: bool = False,
    ) -> Text:
        """Writes the workbook, or CSV files if `to` does not end in `.xlsx`."""
        more = options(to=to, periods=periods, overwrite=overwrite)
        return self._answer("export", scenario, networks, *more)

    def _answer(
        self, command: str, scenario: str | None, networks: Sequence[str], *more: str
    ) -> Text:
        args = options(output=self.stored_in(command), run_id=self.run_id, scenario=scenario)
        for network in [networks] if isinstance(networks, str) else networks:
            args += options(network=network)
        return Text(send(self.spark, [command, *args, *more]).out.strip())

    def stored_in(self, purpose: str) -> str:
        """Its `output`, for a purpose that needs a stored run."""
        if self.output is None:
            raise InputError(
                f"The run {self.run_id} is not stored, and {purpose} needs a stored run. "
                "Plan it with output=FOLDER."
            )
        return self.output

    def close(self) -> None:
        """Frees what Spark holds for the run. Stored files stay."""
        if self._closed:
            return
        self._closed = True
        for table in self:
            self.spark.catalog.dropTempView(f"{self._reply.name}_{table}")
        if self.output is None:
            send(self.spark, ["close"], name=self._reply.name)

    def __enter__(self) -> Run:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return str(self.summary)

    def _repr_html_(self) -> str:
        return self.summary._repr_html_()


def open_run(spark: SparkSession, output: Location, run_id: str | None = None) -> Run:
    """Opens a stored run, or without an id the latest plan."""
    folder = location(output)
    return Run(spark, send(spark, ["open", folder, *([run_id] if run_id else [])]), folder)


def compare(
    before: Run,
    after: Run,
    *,
    before_scenario: str = "base",
    after_scenario: str = "base",
    periods: int | None = None,
    top: int | None = None,
    detail: Location | None = None,
    settings: Settings | None = None,
) -> Text:
    """Says what changed between two runs of one output, or between two scenarios of one run."""
    output = before.stored_in("compare")
    if after.stored_in("compare").rstrip("/") != output.rstrip("/"):
        raise InputError(f"The runs are in {output} and in {after.output}. Store both in one.")
    args = options(output=output, periods=periods, top=top, detail=detail)
    sides = [f"{before.run_id}/{before_scenario}", f"{after.run_id}/{after_scenario}"]
    command = ["compare", *args, *setting_options(settings), "--", *sides]
    return Text(send(before.spark, command).out.strip())
