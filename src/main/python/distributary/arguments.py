"""Turns Python's tables, paths and values into a command's options."""

from __future__ import annotations

import datetime
import difflib
import numbers
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from distributary.errors import InputError

if TYPE_CHECKING:
    import pandas
    from pyspark.sql import DataFrame, SparkSession

Location: TypeAlias = "str | os.PathLike[str]"
Table: TypeAlias = "DataFrame | pandas.DataFrame | Location | None"
Settings: TypeAlias = Mapping[str, object]

TABLES = """
    nodes demand capacity customer_orders sales in_transit node_periods firm_orders lanes routings
    plant_capacity products batches transport warehouses scenarios
""".split()  # noqa: SIM905
LOOKS_LIKE_A_PATH = re.compile(r"[/\\*]|\.(csv|tsv|txt|gz|parquet|xlsx|xlsm)$", re.IGNORECASE)


def location(place: Location) -> str:
    """A `Path` is on this machine. Text is as Spark's own file system sees it."""
    return place if isinstance(place, str) else f"file://{Path(place).absolute().as_posix()}"


def options(**values: object) -> list[str]:
    """`--name=value` for each value that is given, and `--name` for each flag that is set."""
    return [
        f"--{name.replace('_', '-')}" + ("" if value is True else f"={_text(value)}")
        for name, value in values.items()
        if value is not None and value is not False
    ]


def setting_options(settings: Settings | None, prefix: str = "") -> Iterator[str]:
    for key, value in (settings or {}).items():
        if isinstance(value, Mapping):
            yield from setting_options(value, f"{prefix}{key}.")
        elif value is not None:
            yield f"--set={prefix}{key}={_text(value)}"


def _text(value: object) -> str:
    if isinstance(value, os.PathLike):
        return location(value)
    if isinstance(value, list | tuple | set | frozenset):
        items = (_text(item).replace("\\", "\\\\").replace('"', '\\"') for item in value)
        return "[" + ", ".join(f'"{item}"' for item in items) + "]"
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).lower() if str(value) in ("True", "False") else str(value)


def inputs(
    spark: SparkSession, tables: Mapping[str, Table]
) -> tuple[dict[str, DataFrame], list[str]]:
    """The tables that are DataFrames, and the options that name the others."""
    frames: dict[str, DataFrame] = {}
    named: dict[str, object] = {}
    for name, table in tables.items():
        if name not in TABLES:
            near = difflib.get_close_matches(name, TABLES, 1)
            hint = f"Did you mean '{near[0]}'?" if near else f"Give one of: {', '.join(TABLES)}."
            raise InputError(f"There is no input table '{name}'. {hint}")
        if isinstance(table, str) and not LOOKS_LIKE_A_PATH.search(table):
            named[f"input.{name}.table"] = table
        elif isinstance(table, str | os.PathLike):
            named[f"input.{name}.path"] = table
        elif table is not None:
            frames[name] = _frame(spark, name, table)
    return frames, list(setting_options(named))


def _frame(spark: SparkSession, name: str, table: DataFrame | pandas.DataFrame) -> DataFrame:
    kind = type(table)
    if kind.__module__.startswith("pyspark.sql") and kind.__name__ == "DataFrame":
        return table  # type: ignore[return-value]
    if any(base.__module__.startswith("pandas") for base in kind.__mro__) and table.ndim == 2:
        return _from_pandas(spark, table)  # type: ignore[arg-type]
    raise InputError(
        f"The table {name} is a {kind.__module__}.{kind.__name__}. Give a Spark or pandas "
        "DataFrame, a path, or the name of a catalog table."
    )


def _from_pandas(spark: SparkSession, table: pandas.DataFrame) -> DataFrame:
    """Spark's own conversion fails on empty and mixed columns, and shifts dates by its zone."""
    from pyspark.sql.types import DataType, DoubleType, LongType, StringType, StructType

    if any(name is not None and name not in table.columns for name in table.index.names):
        table = table.reset_index()
    schema = StructType()
    columns: list[list[object]] = []
    for heading, column in table.items():
        cells = [None if empty else cell for cell, empty in zip(column, column.isna(), strict=True)]
        filled = [cell for cell in cells if cell is not None]
        kind: DataType
        if any(isinstance(cell, bool) or not isinstance(cell, numbers.Real) for cell in filled):
            kind = StringType()
            columns.append([None if cell is None else _cell(cell) for cell in cells])
        elif all(isinstance(cell, numbers.Integral) for cell in filled):
            kind = LongType()
            columns.append([None if cell is None else int(cell) for cell in cells])
        else:
            kind = DoubleType()
            columns.append([None if cell is None else float(cell) for cell in cells])
        schema.add(_cell(heading), kind)
    return spark.createDataFrame(list(zip(*columns, strict=True)), schema)


def _cell(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)
