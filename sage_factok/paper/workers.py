r"""
Running a Sage computation on any executor.

PARI, which Sage calls for as little as a finite field, crashes outside a process's main
thread, and thread pools and Dask workers run their tasks in other threads. Such a thread
hands its tasks to a child process of its own, which ends when the thread does. Tasks and
results travel as bytes, so that no Sage object is rebuilt in the wrong thread either.

EXAMPLES::

    sage: from concurrent.futures import ThreadPoolExecutor
    sage: from functools import partial
    sage: from sage_factok.paper.workers import packed, run_packed, unpacked
    sage: with ThreadPoolExecutor(1) as pool:
    ....:     answer = pool.submit(run_packed, packed(partial(GF, 2^61 - 1))).result()
    sage: unpacked(answer)
    Finite Field of size 2305843009213693951
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
import traceback
import weakref
from collections.abc import Callable
from contextlib import suppress
from typing import Any

try:
    from cloudpickle import dumps
except ImportError:
    from pickle import dumps

_local = threading.local()


def packed(task: Callable[..., Any]) -> bytes:
    r"""
    Return ``task`` as bytes. With cloudpickle it may be a lambda or a nested function.

    EXAMPLES::

        sage: from sage_factok.paper.workers import packed, run_packed, unpacked
        sage: unpacked(run_packed(packed(abs), int(-2)))
        2
    """
    try:
        # Dask merges equal tasks, so cancelling one run could cancel the next. Pickle
        # ignores what follows its data.
        return dumps(task) + os.urandom(16)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise TypeError(f"the statement cannot be sent to another process: {error}") from error


def unpacked(answer: bytes) -> Any:
    r"""
    Return the value of a task, or raise its error.

    EXAMPLES::

        sage: from sage_factok.paper.workers import packed, run_packed, unpacked
        sage: answer = run_packed(packed(StrictPartition), [2, 2])
        sage: try: unpacked(answer)
        ....: except ValueError as error: print(error)
        the shape must be strict, but [2, 2] repeats the part 2
    """
    value, error = pickle.loads(answer)
    if error is not None:
        raise error
    return value


def run_packed(task: bytes, *arguments: Any) -> bytes:
    r"""
    Run a :func:`packed` task in a main thread; the ``arguments`` must be plain Python data.

    EXAMPLES::

        sage: from sage_factok.paper.workers import packed, run_packed, unpacked
        sage: unpacked(run_packed(packed(StrictPartition), [3, 1]))
        [3, 1]
    """
    if threading.current_thread() is not threading.main_thread():
        if not hasattr(_local, "child"):
            _local.child = _Child()
        return _local.child._ask(task, *arguments)
    try:
        return dumps((pickle.loads(task)(*arguments), None))
    except Exception as error:
        error.add_note("In the worker:\n" + "".join(traceback.format_tb(error.__traceback__)))
        return dumps((None, error))


class _Child:
    def __init__(self) -> None:
        start = f"import sys; sys.path[:] = {sys.path!r}; from {__name__} import _serve; _serve()"
        self._process: Any = subprocess.Popen(
            [sys.executable, "-c", start], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        weakref.finalize(self, _stop, self._process)

    def _ask(self, *request: Any) -> bytes:
        try:
            pickle.dump(request, self._process.stdin)
            self._process.stdin.flush()
            return pickle.load(self._process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            del _local.child
            raise RuntimeError("a worker's process was interrupted or ran out of memory") from None


def _stop(process: Any) -> None:
    process.kill()
    with suppress(OSError):
        process.communicate()


def _serve() -> None:
    # What a task prints must not mix with the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            pickle.dump(run_packed(*pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
