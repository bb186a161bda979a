"""The installed package in a real session."""

import datetime
import gc
import json
import re
import time
import urllib.request
import zipfile
from pathlib import Path

import pandas
import pytest
from pyspark.sql import SparkSession

import distributary

NODES = pandas.DataFrame(
    {
        "network_id": [7, 7],
        "node_id": ["depot", "shop"],
        "parent_id": [None, "depot"],
        "lead_time": [0, 0],
        "holding_cost": [1, 2.0],
        "backorder_cost": [float("nan"), 10],
        "pack_size": [None, None],
    }
)
DEMAND = pandas.DataFrame(
    {"network_id": 7, "node_id": "shop", "period": [1, 2], "quantity": [10, 40]}
)
CAPACITY = pandas.DataFrame({"network_id": [7], "quantity": [30]})
COLA = {"nodes": NODES, "demand": DEMAND, "capacity": CAPACITY}


def made(run: distributary.Run) -> list[float]:
    return [row.produced for row in run["production"].orderBy("period").collect()]


def ask(ui_port: int, path: str) -> list[dict[str, object]]:
    """Asks the monitoring API of the test's own Spark."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    base = f"http://127.0.0.1:{ui_port}/api/v1/applications"
    application = json.load(direct.open(base))[0]["id"]
    return json.load(direct.open(f"{base}/{application}/{path}"))


def holds_runs(ui_port: int, count: int) -> bool:
    """Spark reports its storage a moment late."""
    for _ in range(60):
        held = [rdd for rdd in ask(ui_port, "storage/rdd") if rdd["numCachedPartitions"]]
        if len(held) == count:
            return True
        time.sleep(0.25)
    return False


def test_the_manuals_example_plans_the_sample(
    spark: SparkSession, capsys: pytest.CaptureFixture[str]
) -> None:
    readme = (Path(__file__).parents[3] / "README.md").read_text()
    example = re.findall(r"```python\n(.*?)```", readme, re.DOTALL)[0]

    exec(re.sub(r"(?m)^spark = .*$", "", example), {"spark": spark})

    assert re.search(r"\|\s*base\|\s*paper-example\|\s*85\.0\|", capsys.readouterr().out)


def test_tables_may_be_frames_paths_and_catalog_tables(spark: SparkSession, tmp_path: Path) -> None:
    NODES.to_csv(tmp_path / "my nodes.csv", index=False)
    spark.createDataFrame(CAPACITY).createOrReplaceTempView("plant")
    demand = spark.createDataFrame(DEMAND).cache()

    with distributary.plan(
        spark,
        nodes=tmp_path / "my nodes.csv",
        demand=demand,
        capacity="plant",
        sales=None,
        settings={"tabu": {"iterations": 500, "gap": 1e-05}, "bound": False, "horizon": 2.0},
    ) as run:
        assert made(run) == [20, 30]
        assert run["cost_summaries"].first().lower_bound is None
        assert "1 of 1 network planned" in run._repr_html_()
    assert demand.storageLevel.useMemory
    demand.unpersist()


def test_a_pivot_table_keeps_its_index_and_its_dates(spark: SparkSession) -> None:
    days = pandas.to_datetime(["2027-03-05", "2027-03-08"]).tz_localize("Asia/Seoul")
    wide = DEMAND.assign(period=days).pivot_table("quantity", ["network_id", "node_id"], "period")
    calendar = {"bucket": "day", "start": datetime.date(2027, 3, 5), "workdays": ["mon", "fri"]}

    with distributary.plan(
        spark, **COLA | {"demand": wide}, settings={"calendar": calendar}
    ) as run:
        rows = run["production"].orderBy("period").collect()

    assert [(row.date.day, row.produced) for row in rows] == [(5, 20), (8, 30)]


def test_the_job_runs_once_and_closing_frees_it(spark: SparkSession, ui_port: int) -> None:
    views = {table.name for table in spark.catalog.listTables()}
    with distributary.plan(spark, **COLA) as run:
        times = [run["cost_summaries"].first().solve_millis for _ in range(2)]
        assert times[0] == times[1] > 0
        assert holds_runs(ui_port, 1)

    assert holds_runs(ui_port, 0)
    assert {table.name for table in spark.catalog.listTables()} == views
    with pytest.raises(distributary.InputError, match="is closed"):
        run["plans"]


def test_the_end_of_a_connect_session_frees_its_runs(remote: str | None, ui_port: int) -> None:
    if remote is None:
        pytest.skip("A classic session ends with its executors.")
    other = SparkSession.builder.remote(remote).create()
    assert made(distributary.plan(other, **COLA)) == [20, 30]
    assert holds_runs(ui_port, 1)

    other.stop()
    # PySpark's finalizer of a session deadlocks if the collector runs it inside a later call.
    del other
    gc.collect()

    assert holds_runs(ui_port, 0)


def test_a_stored_run_is_replanned_compared_and_exported(
    spark: SparkSession, tmp_path: Path
) -> None:
    out = tmp_path / "out"
    with (
        distributary.plan(spark, **COLA, output=out, run_id="monday") as monday,
        distributary.plan(
            spark,
            **COLA | {"demand": DEMAND.assign(quantity=[10, 45])},
            from_run=monday,
            settings={"replan.elapsed": 0},
        ) as tuesday,
        distributary.open_run(spark, out) as latest,
    ):
        assert latest.run_id == tuesday.run_id
        assert made(latest) == [25, 30]
        assert latest["cost_summaries"].first().changed_orders == 2
        assert "demand" in distributary.compare(monday, tuesday, detail=tmp_path / "detail")
        assert "<html" in Path(tuesday.report(networks=["7"])).read_text()
        monday.export(tmp_path / "monday.xlsx")
        with pytest.raises(distributary.InputError, match="already exists"):
            distributary.plan(spark, **COLA, output=out, run_id="monday")

    assert b"Releases" in zipfile.ZipFile(tmp_path / "monday.xlsx").read("xl/workbook.xml")
    assert pandas.read_parquet(tmp_path / "detail/networks.parquet").cost_change.tolist() == [5]


def test_a_simulation_plays_the_sales(spark: SparkSession) -> None:
    with distributary.simulate(spark, **COLA, sales=DEMAND.assign(quantity=[10, 50])) as run:
        assert run["cost_summaries"].first().ending_backlog == 10


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"settings": {"tabu.iteration": 5}}, "tabu.iterations"),
        ({"demand": DEMAND.drop(columns="quantity")}, "quantity"),
        ({"nodes": NODES.assign(parent_id=[None, "Depot"])}, "unknown_parent"),
        ({"capacity": "no_such_table"}, "no_such_table"),
        ({"capacity": [30]}, "Give a Spark or pandas DataFrame"),
        ({"demands": DEMAND}, "Did you mean 'demand'"),
        ({"from_run": "monday"}, "needs the output"),
    ],
)
def test_bad_input_raises_the_jobs_own_message(
    spark: SparkSession, change: dict[str, object], words: str
) -> None:
    with pytest.raises(distributary.InputError, match=words) as raised:
        distributary.plan(spark, **COLA | change)

    assert "\tat " not in str(raised.value)
    assert raised.value.__context__ is None


def test_one_bad_network_is_named_and_the_others_are_planned(spark: SparkSession) -> None:
    tables = COLA | {"nodes": pandas.concat([NODES, NODES.assign(network_id=8, lead_time=-1)])}

    with pytest.warns(distributary.RejectedWarning, match="network '8'"):
        run = distributary.plan(spark, **tables)
    with run:
        assert (run.rejected, made(run)) == (1, [20, 30])
        with pytest.raises(distributary.InputError, match="output=FOLDER"):
            run.report()
    assert distributary.validate(spark, **COLA)
    assert "lead_time" in distributary.validate(spark, **tables).summary
