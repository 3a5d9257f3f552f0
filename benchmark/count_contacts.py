"""What a user would do without umvc: the 100 nodes with the most distinct contacts.

count_contacts.py duckdb|polars FILE
"""

import sys


def with_duckdb(path: str) -> object:
    import duckdb

    query = """
        with pairs as (
            select distinct least(a, b) as a, greatest(a, b) as b
            from read_csv(?, delim = '\t', header = false, names = ['a', 'b']) where a <> b)
        select node, count(*) as contacts from (select unnest([a, b]) as node from pairs)
        group by node order by contacts desc limit 100"""
    return duckdb.execute(query, [path]).fetchall()


def with_polars(path: str) -> object:
    import polars

    rows = polars.scan_csv(path, separator="\t", has_header=False, new_columns=["a", "b"])
    ends = {"a": polars.min_horizontal("a", "b"), "b": polars.max_horizontal("a", "b")}
    pairs = rows.filter(polars.col("a") != polars.col("b")).select(**ends).unique()
    return pairs.unpivot().group_by("value").len().top_k(100, by="len").collect()


if __name__ == "__main__":
    print({"duckdb": with_duckdb, "polars": with_polars}[sys.argv[1]](sys.argv[2]))
