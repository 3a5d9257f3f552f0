"""Recover the hidden core of a network that was recorded by watching that core.

    ranking = umvc.rank(data, method="posterior")
    ranking.core         # the likely members
    ranking.to_pandas()  # every node, best first
    umvc.diagnose(data)  # how far to trust that
    umvc.ask(data)       # the names to check, if that is unclear
    umvc.explain(data)   # the reason for each name
    umvc.periods(data)   # when each was watched
    umvc.contacts(data)  # who else is in the records, and through whom

`read` lists the kinds of data. The options are those of the command line, with underscores.
With each=True, every path or every dataset in a folder is taken on its own, and the result is one
table whose first column is the dataset.
"""

from umvc import _core
from umvc._evaluation import evaluate
from umvc._jobs import (
    ask,
    bounds,
    contacts,
    contain,
    cover,
    diagnose,
    explain,
    owners,
    periods,
    rank,
)
from umvc._network import Network
from umvc._reading import inspect, read
from umvc._results import Bounds, Diagnosis, Ranking, Table
from umvc.errors import Error, InputError, MissingFileError, OutputError, UmvcWarning, UsageError

__version__: str = _core.version

__all__ = [
    "Bounds",
    "Diagnosis",
    "Error",
    "InputError",
    "MissingFileError",
    "Network",
    "OutputError",
    "Ranking",
    "Table",
    "UmvcWarning",
    "UsageError",
    "ask",
    "bounds",
    "contacts",
    "contain",
    "cover",
    "diagnose",
    "evaluate",
    "explain",
    "inspect",
    "owners",
    "periods",
    "rank",
    "read",
]
