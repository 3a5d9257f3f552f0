"""What a user would do without umvc.

count_contacts.py duckdb|polars FILE    the 100 nodes of an edge list with the most contacts
count_contacts.py calls FILE            the same for a log of calls, with DuckDB
count_contacts.py pairs FILE            each pair's count, first and last time, with DuckDB
"""

import sys


def busiest(rows: str, path: str) -> object:
    import duckdb

    query = f"""
        with pairs as (
            select distinct least(a, b) as a, greatest(a, b) as b from {rows} where a <> b)
        select node, count(*) as contacts from (select unnest([a, b]) as node from pairs)
        group by node order by contacts desc limit 100"""
    return duckdb.execute(query, [path]).fetchall()


def with_duckdb(path: str) -> object:
    return busiest("read_csv(?, delim = '\t', header = false, names = ['a', 'b'])", path)


def in_calls(path: str) -> object:
    return busiest("(select caller as a, callee as b from read_csv(?))", path)


def pairs_in_calls(path: str) -> object:
    import duckdb

    query = """
        copy (select least(caller, callee) as a, greatest(caller, callee) as b,
                     count(*), min(start_time), max(start_time) from read_csv(?) group by a, b)
        to '/dev/null' (format csv, use_tmp_file false)"""
    return duckdb.execute(query, [path]).fetchall()


def with_polars(path: str) -> object:
    import polars

    rows = polars.scan_csv(path, separator="\t", has_header=False, new_columns=["a", "b"])
    ends = {"a": polars.min_horizontal("a", "b"), "b": polars.max_horizontal("a", "b")}
    pairs = rows.filter(polars.col("a") != polars.col("b")).select(**ends).unique()
    return pairs.unpivot().group_by("value").len().top_k(100, by="len").collect()


if __name__ == "__main__":
    jobs = {
        "duckdb": with_duckdb,
        "polars": with_polars,
        "calls": in_calls,
        "pairs": pairs_in_calls,
    }
    print(jobs[sys.argv[1]](sys.argv[2]))
