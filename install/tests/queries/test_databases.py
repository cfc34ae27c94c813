"""What `connect` gives, on each engine."""

from commands import Command

from .databases import Engine, PostgreSql

NASTY = r"""["O'Hara", "a\\", "\\'; drop table t; --", "\${x}", "$v ?", "é😀", "", "a\nb"]"""


def test_values_come_back_as_nook_has_them(nook: Command, engine: Engine) -> None:
    nested = {
        "DuckDB": "[1, null] as l, {'a': 'x\\\"'} as s",
        "PostgreSQL": "array[1, null] as l, jsonb_build_object('a', 'x\\\"') as s",
        "Spark": "array(1, null) as l, named_struct('a', 'x\\\"') as s",
    }[engine.name]
    program = f"""
        q = db.sql("select date '2024-01-31' as d, timestamp '2024-01-31 13:05:00.5' as t, "
          + "1.50 as p, 2.00 as w, cast(0.5 as real) as r, null as z, {nested}")
        print(collect(q))
        print(q | derive(#{{ all = "${{d}} ${{t}} ${{p}} ${{w}} ${{len(l)}}" }})
          | select("all") | collect)
        q | writeParquet("copy.parquet")
        print(readParquet("copy.parquet") == collect(q))
        for v in {NASTY} {{
          assert(collect(db.sql("select $v as v", {{ v = v }})) == [{{ v = v }}])
        }}
    """
    assert nook.output("-e", engine.connect + program).splitlines() == [
        '[{ d = "2024-01-31", t = "2024-01-31T13:05:00.5", p = 1.5, w = 2, r = 0.5, z = null,'
        ' l = [1, null], s = { a = "x\\"" } }]',
        '[{ all = "2024-01-31 2024-01-31T13:05:00.5 1.5 2 2" }]',
        "true",
    ]


def test_a_failed_write_leaves_the_old_table(nook: Command, engine: Engine) -> None:
    program = """
        function failure(work) { try { work(); "none" } catch e { e.kind + ": " + e.message } }
        before = db.tables()
        db.write([{ n = 1 }, { n = 0 }], "kept")
        kept = db.table("kept")
        print(failure(#{ db.write([{ n = 5 }], "kept") }))
        print(failure(#{ db.write(kept | derive(#{ n = 1 / n }), "kept", replace = true) }))
        print(failure(#{ db.table("kpet") }))
        print(kept | sortBy("n") | collect, db.tables() | without(before))
        db.write(kept | derive(#{ n = n + 2 ** 64 }), "kept", replace = true)
        more = [{ m = 1 }]
        print(db.sql("select max(n) + max(m) as n from kept, more", { more = more }) | collect)
    """
    assert nook.output("-e", engine.connect + program).splitlines() == [
        'ValueError: the database already has a table "kept"',
        "ArithmeticError: division by zero",
        'NameError: the database has no table "kpet"',
        '[{ n = 0 }, { n = 1 }] ["kept"]',
        "[{ n = 18446744073709551618 }]",
    ]


def test_another_driver_gets_sql_and_execute(nook: Command) -> None:
    program = f"""
        import "maven:com.h2database:h2:2.3.232"
        db = connect("jdbc:h2:mem:shop")
        db.execute("create table t (v varchar)")
        for v in {NASTY} {{ assert(db.execute("insert into t values ($v)", {{ v = v }}) == 1) }}
        print((db.sql("select v from t") | collect | map("V")) == {NASTY})
        try {{ db.table("t") }} catch e {{ print(e.message) }}
    """
    assert nook.output("-e", program) == "true\n`table` needs DuckDB, PostgreSQL or Spark\n"


def test_a_transaction_is_the_users(nook: Command, postgresql: PostgreSql) -> None:
    program = """
        db.write([{ n = 1 }], "public.ledger")
        db.execute("begin")
        db.execute("delete from ledger")
        print(len(db.table("ledger")))
        db.execute("rollback")
        print(len(db.table("ledger")))
    """
    assert nook.output("-e", postgresql.engine.connect + program) == "0\n1\n"
