"""Recover the hidden core of a network that was recorded by watching that core.

    ranking = umvc.rank(data, method="posterior")
    ranking.core         # the likely members
    ranking.to_pandas()  # every node, best first
    umvc.diagnose(data)  # how far to trust that
    umvc.explain(data)   # the reason for each name
    umvc.periods(data)   # when each was watched
    umvc.contacts(data)  # who else is in the records, and through whom

`read` lists the kinds of data. The options are those of the command line, with underscores.
"""

from umvc import _core
from umvc._commands import inspect, rank, read
from umvc._diagnosis import contacts, diagnose, explain, periods
from umvc._evaluation import evaluate
from umvc._network import Network
from umvc._results import Bounds, Diagnosis, Ranking, Table
from umvc._searches import bounds, contain, cover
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
    "bounds",
    "contacts",
    "contain",
    "cover",
    "diagnose",
    "evaluate",
    "explain",
    "inspect",
    "periods",
    "rank",
    "read",
]
