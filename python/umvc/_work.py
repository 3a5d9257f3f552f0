"""Runs the library's long work so that Python stays alive: progress, Ctrl-C and warnings."""

from __future__ import annotations

import contextlib
import inspect
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextvars import ContextVar
from typing import TypeVar

from umvc import _core
from umvc.errors import UmvcWarning

Result = TypeVar("Result")

_SECONDS_BEFORE_BAR = 1.0
_SECONDS_BETWEEN_LOOKS = 0.1
# The work ends sooner than this unless it waits for a source, such as a pipe.
_SECONDS_TO_STOP = 2.0


def _shows_progress() -> bool:
    is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return is_notebook or (sys.stderr is not None and sys.stderr.isatty())


class Worker:
    """Runs one call's work, with its `threads` and `quiet`."""

    def __init__(self, threads: int | None = None, quiet: bool = False) -> None:
        self._threads = threads
        self._quiet = quiet

    def run(self, work: Callable[[_core.Control], Result]) -> Result:
        """Only the main thread sees Ctrl-C, so the work goes to another while this one waits."""
        watch = _core.Watch()
        outcome: Future[Result] = Future()

        def do_work() -> None:
            usual = _core.thread_count()
            try:
                if self._threads is not None:
                    _core.set_thread_count(self._threads)
                outcome.set_result(work(watch))
            except BaseException as error:
                outcome.set_exception(error)
            finally:
                if self._threads is not None:
                    _core.set_thread_count(usual)
                is_done.set()

        is_done = threading.Event()
        try:
            threading.Thread(target=do_work, name="umvc", daemon=True).start()
            self._wait(is_done, watch)
        except BaseException:
            watch.request_stop()
            is_done.wait(_SECONDS_TO_STOP)
            raise
        return outcome.result()

    def _wait(self, is_done: threading.Event, watch: _core.Watch) -> None:
        width = 0
        waited = 0.0
        try:
            while not is_done.wait(_SECONDS_BETWEEN_LOOKS):
                waited += _SECONDS_BETWEEN_LOOKS
                if waited >= _SECONDS_BEFORE_BAR and not self._quiet and _shows_progress():
                    line = "umvc: " + (watch.progress_line() or "working")
                    width = max(width, len(line))
                    print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
        finally:
            if width > 0:
                print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)


def worded(messages: Iterable[str]) -> list[str]:
    """The library's messages, with their options spelt as keyword arguments."""
    return [_core.with_keywords(message) for message in messages]


_held: ContextVar[list[str] | None] = ContextVar("held", default=None)


@contextlib.contextmanager
def holding_warnings() -> Iterator[list[str]]:
    """Has `warn` collect its messages, for the caller to give later."""
    messages: list[str] = []
    token = _held.set(messages)
    try:
        yield messages
    finally:
        _held.reset(token)


def warn(messages: Iterable[str]) -> None:
    """Gives each warning at the user's own line."""
    if (held := _held.get()) is not None:
        held += messages
        return
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("umvc", "contextlib"):
        frame = frame.f_back
        level += 1
    for message in worded(messages):
        warnings.warn(message, UmvcWarning, stacklevel=level)
