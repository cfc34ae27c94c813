"""TPC-H's queries 1, 3 and 6, written with verbs, against the same in SQL, on generated data."""

import sys
from pathlib import Path

import pytest

from commands import Command

from .databases import Engine
from .results import difference, reported

DECIMALS = ("l_quantity", "l_extendedprice", "l_discount", "l_tax")

QUERIES = {
    """
    lineitem
      | filter(#{ l_shipdate <= addTime("1998-12-01", days = -90) })
      | derive(#{ net = l_extendedprice * (1 - l_discount); charge = net * (1 + l_tax) })
      | summarize(#{
          sum_qty = sum(l_quantity); sum_base_price = sum(l_extendedprice)
          sum_disc_price = sum(net); sum_charge = sum(charge)
          avg_qty = mean(l_quantity); avg_price = mean(l_extendedprice)
          avg_disc = mean(l_discount); count_order = len(l_quantity)
        }, by = ["l_returnflag", "l_linestatus"])
      | sortBy(#{ [l_returnflag, l_linestatus] })
    """: """
    select l_returnflag, l_linestatus,
      sum(l_quantity) as sum_qty, sum(l_extendedprice) as sum_base_price,
      sum(l_extendedprice * (1 - l_discount)) as sum_disc_price,
      sum(l_extendedprice * (1 - l_discount) * (1 + l_tax)) as sum_charge,
      avg(l_quantity) as avg_qty, avg(l_extendedprice) as avg_price, avg(l_discount) as avg_disc,
      count(*) as count_order
    from lineitem where l_shipdate <= date '1998-12-01' - interval '90' day
    group by l_returnflag, l_linestatus order by l_returnflag, l_linestatus
    """,
    """
    customer
      | filter(#{ c_mktsegment == "BUILDING" })
      | innerJoin(orders, "c_custkey", "o_custkey")
      | innerJoin(lineitem, "o_orderkey", "l_orderkey")
      | filter(#{ o_orderdate < "1995-03-15" and l_shipdate > "1995-03-15" })
      | derive(#{ net = l_extendedprice * (1 - l_discount) })
      | summarize(#{ revenue = sum(net) }, by = ["l_orderkey", "o_orderdate", "o_shippriority"])
      | sortBy(#{ [-revenue, o_orderdate] })
      | take(10)
    """: """
    select l_orderkey, sum(l_extendedprice * (1 - l_discount)) as revenue,
      o_orderdate, o_shippriority
    from customer, orders, lineitem
    where c_mktsegment = 'BUILDING' and c_custkey = o_custkey and l_orderkey = o_orderkey
      and o_orderdate < date '1995-03-15' and l_shipdate > date '1995-03-15'
    group by l_orderkey, o_orderdate, o_shippriority order by revenue desc, o_orderdate limit 10
    """,
    """
    lineitem
      | filter(#{ dateParts(l_shipdate).year == 1994 and l_quantity < 24 })
      | filter(#{ l_discount >= 0.05 and l_discount <= 0.07 })
      | derive(#{ gain = l_extendedprice * l_discount })
      | summarize(#{ revenue = sum(gain) })
    """: """
    select sum(l_extendedprice * l_discount) as revenue from lineitem
    where l_shipdate >= date '1994-01-01' and l_shipdate < date '1994-01-01' + interval '1' year
      and l_discount between 0.06 - 0.01 and 0.06 + 0.01 and l_quantity < 24
    """,
}


@pytest.fixture(scope="module")
def data(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("tpch")
    generator = Command([str(Path(sys.executable).with_name("tpchgen-cli"))], folder)
    generator.output("parquet", "--scale-factor=0.003", "--tables=customer,orders,lineitem")
    return folder


def loading(engine: Engine, name: str, path: Path) -> str:
    if engine.name == "Spark":
        return f"db.execute(\"create table {name} using parquet location '{path}'\")\n"
    return f'db.write(scan("{path}"), "{name}")\n'


def test_verbs_give_what_sql_does(nook: Command, engine: Engine, data: Path) -> None:
    program = engine.connect
    for name in ("customer", "orders", "lineitem"):
        program += loading(engine, name, data / f"{name}.parquet")
    if engine.name == "PostgreSQL":
        changes = ", ".join(f"alter {name} type decimal(15, 2)" for name in DECIMALS)
        program += f'db.execute("alter table lineitem {changes}")\n'
    program += 'stored = ["customer", "orders", "lineitem"] | map(db.table)\n'
    program += "listed = stored | map(collect)\n"
    for verbs, sql in QUERIES.items():
        program += f"verbs = function(customer, orders, lineitem) {{ {verbs} }}\n"
        program += f'report(#{{ db.sql("""{sql}""") }})\n'
        program += "report(#{ verbs(stored...) })\nreport(#{ verbs(listed...) })\n"
    results = reported(nook, program)

    assert [result.error for result in results] == [""] * 9
    assert [len(result.rows) for result in results[::3]] == [4, 10, 1]
    for i, result in enumerate(results):
        # Spark gives the average of decimals to six places.
        margin = 1e-6 if engine.name == "Spark" else 0
        assert difference(results[i - i % 3].rows, result.rows, True, margin) == ""
