r"""
Checking an identity over all shapes up to a size.

EXAMPLES::

    sage: sweep("Theorem 1", 3, 3).holds()
    True
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import partial
from itertools import chain, count, islice
from typing import Any, NamedTuple

from sage.combinat.partition import Partition, Partitions
from sage.misc.prandom import getrandbits
from sage.misc.randstate import seed
from sage.structure.sage_object import SageObject

from ..identity import Identity
from ..limits import SizeLimitError, check_limit, current_limits, size_limits
from ..routes import check_choice
from ..shapes import Parts, as_flag, as_integer
from ..verification import Verification
from .catalogue import chosen_identities, matching_labels
from .workers import packed, run_packed, unpacked

try:
    from tqdm import tqdm
except ImportError:
    tqdm = None

# Enough to keep a large cluster busy, and few enough to cancel at once.
_MOST_IN_FLIGHT = 1024


class SweepResult(NamedTuple):
    r"""
    One check of a sweep: the ``shape`` `\mu`, the ``statement``'s name and its ``verification``.

    It is true if the statement holds.

    EXAMPLES::

        sage: next(iter(sweep("Lemma 9", 2, 2)))
        SweepResult(shape=[], statement='Lemma 9', verification=True (symbolic))
    """

    shape: Partition
    statement: str
    verification: Verification

    def __bool__(self) -> bool:
        return bool(self.verification)


def verified(identity: Identity, method: str | None) -> Verification:
    r"""
    Return ``identity.verify(method)``; a proof that is too large comes back as not checked.

    EXAMPLES::

        sage: from sage_factok.paper.sweeps import verified
        sage: verified(ShiftedTableaux(range(30, 0, -1)).tokuyama_identity(), "symbolic").verdict
        'not checked'
    """
    try:
        return identity.verify(method)
    except SizeLimitError as error:
        return Verification(None, method or "symbolic", reason=str(error))


def _check_shape(
    statement: Callable[..., Any],
    n: int,
    method: str | None,
    limits: dict[str, Any],
    mu: Parts,
    random_seed: int,
) -> list[tuple[str, Verification]]:
    with size_limits(**limits), seed(random_seed):
        made = statement(Partition(mu), n)
        if made is None:
            return []
        named = made if isinstance(made, Mapping) else {repr(made): made}
        if not all(isinstance(identity, Identity) for identity in named.values()):
            raise TypeError(
                f"the statement must give an Identity, a dictionary of them or None, not {made!r}"
            )
        return [(name, verified(identity, method)) for name, identity in named.items()]


def _count_shapes(size: int, n: int) -> int:
    """Count the partitions up to ``size`` with parts at most n, which are as many."""
    check_limit("elements", size if n else 1, "the sweep is too long", "take a smaller size")
    ways = [1] + [0] * (size if n else 0)
    for part in range(1, min(n, size) + 1):
        for total in range(part, size + 1):
            ways[total] += ways[total - part]
        check_limit("elements", sum(ways), "the sweep is too long", "take a smaller size")
    return sum(ways)


class Sweep(SageObject):
    r"""
    The checks that :func:`sweep` sets up. They run as they are asked for, each one once.

    Iteration yields a :class:`SweepResult` for each shape and statement, as it is finished.
    A saved sweep keeps its results, and goes on without an executor.

    EXAMPLES::

        sage: checks = sweep("Corollary 8", 4, 3); checks
        Sweep over 11 shapes, 0 done
        sage: checks.holds(), checks
        (True, Sweep over 11 shapes, 11 done: 11 hold, 0 fail, 0 not checked)
    """

    def __init__(
        self, statement: Any, size: int, n: int, method: str | None, executor: Any, progress: bool
    ) -> None:
        self._statement, self._size, self._n, self._method = statement, size, n, method
        self._executor, self._progress = executor, progress
        self._total = _count_shapes(size, n)
        self._limits, self._seed = current_limits(), int(getrandbits(64))
        self._done: dict[Parts, list[SweepResult]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        labels = getattr(self._statement, "func", None) is chosen_identities
        statement = list(self._statement.args[0]) if labels else self._statement
        done = {mu: [tuple(result[1:]) for result in found] for mu, found in self._done.items()}
        return _restored, (statement, self._size, self._n, self._method, done)

    def _repr_(self) -> str:
        text = f"Sweep over {self._total} shapes, {len(self._done)} done"
        holds = [result.verification.holds for result in chain(*self._done.values())]
        if holds:
            text += f": {holds.count(True)} hold, {holds.count(False)} fail, "
            text += f"{holds.count(None)} not checked"
        if False in holds:
            failing = (mu for mu, found in self._done.items() if _any_fails(found))
            smallest = min(failing, key=lambda mu: (sum(mu), [-part for part in mu]))
            so_far = "" if len(self._done) == self._total else " so far"
            text += f"; the smallest failing shape{so_far} is {list(smallest)}"
        return text

    def _shapes(self) -> Iterator[Parts]:
        for size in range(self._size + 1 if self._n else 1):
            yield from (tuple(map(int, mu)) for mu in Partitions(size, max_length=self._n))

    def _record(self, mu: Parts, found: list[tuple[str, Verification]]) -> Parts:
        self._done[mu] = [SweepResult(Partition(mu), *pair) for pair in found]
        return mu

    def _run(self) -> Iterator[Parts]:
        """Check the shapes that are left, and yield each one as it is done."""
        check = partial(_check_shape, self._statement, self._n, self._method, self._limits)
        seeds = count(self._seed)
        tasks = ((mu, s) for mu, s in zip(self._shapes(), seeds) if mu not in self._done)
        if self._executor is None:
            yield from (self._record(mu, check(mu, s)) for mu, s in tasks)
            return
        task = packed(check)
        running: dict[Future[Any], Parts] = {}
        try:
            while True:
                for mu, s in islice(tasks, _MOST_IN_FLIGHT - len(running)):
                    running[self._submit(task, mu, s)] = mu
                if not running:
                    return
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    yield self._record(running.pop(future), unpacked(future.result()))
        finally:
            for future in running:
                future.cancel()

    def _submit(self, *task: Any) -> Future[Any]:
        try:
            return self._executor.submit(run_packed, *task)
        except RuntimeError as error:
            if "shutdown" not in str(error):
                raise
            raise ValueError(
                "the executor has shut down; a sweep runs only as its results are asked for, "
                "so ask inside the executor's with block"
            ) from error

    def _run_with_bar(self) -> Iterator[Parts]:
        if tqdm is None or not self._progress or len(self._done) == self._total:
            return self._run()
        # disable=None hides the bar when stderr is not a terminal.
        options = {"total": self._total, "initial": len(self._done), "leave": False}
        return iter(tqdm(self._run(), unit="shape", disable=None, **options))

    def __iter__(self) -> Iterator[SweepResult]:
        for mu in chain(list(self._done), self._run_with_bar()):
            yield from self._done[mu]
        self._refuse_if_vacuous()

    def _refuse_if_vacuous(self) -> None:
        if not any(self._done.values()):
            raise ValueError(
                "nothing was checked: the statement returned no Identity for any shape"
            )

    def __bool__(self) -> bool:
        return self.holds()

    def holds(self) -> bool:
        r"""
        Return whether every statement was checked and holds; stop at the first that does not.

        EXAMPLES::

            sage: sweep(paper_identities, 2, 2).holds()
            True
        """
        return all(self)

    def smallest_failure(self) -> SweepResult | None:
        r"""
        Return the failing result with the smallest shape, or ``None`` if none fails.

        Shapes are ordered by size, and then as Sage lists them. The sweep stops as soon as
        the answer is certain. Since a failing result is false, test it with ``is None``.

        EXAMPLES:

        Are factorial Schur functions homogeneous in `x`? ::

            sage: def homogeneous(mu, n):
            ....:     return Identity(
            ....:         lambda x, a: factorial_schur(mu, x=[2 * v for v in x], a=a),
            ....:         lambda x, a: 2^mu.size() * factorial_schur(mu, x=x, a=a),
            ....:         {"x": n, "a": n + mu.size()}, degree=mu.size())
            sage: sweep(homogeneous, 5, 3).smallest_failure().shape
            [1]
        """
        finishing = self._run_with_bar()
        for mu in self._shapes():
            while mu not in self._done:
                next(finishing)
            if _any_fails(self._done[mu]):
                return next(r for r in self._done[mu] if r.verification.holds is False)
        self._refuse_if_vacuous()
        return None


def _any_fails(results: list[SweepResult]) -> bool:
    return any(result.verification.holds is False for result in results)


def sweep(
    statement: Any,
    size: Any,
    n: Any,
    *,
    method: str | None = None,
    executor: Any = None,
    progress: bool = True,
) -> Sweep:
    r"""
    Check a statement for every partition `\mu` with `|\mu|` up to ``size`` and at most `n` parts.

    INPUT:

    - ``statement`` -- a label of :func:`paper_identities`, or a list of labels; or a function
      of `(\mu, n)` that returns an :class:`Identity`, a dictionary of them, or ``None`` to
      skip the shape; to skip them all is an error
    - ``size``, ``n`` -- the largest size, and the number of letters
    - ``method`` -- as in :meth:`Identity.verify`
    - ``executor`` -- any ``concurrent.futures`` executor, such as a ``ProcessPoolExecutor``
      or Dask's ``client.get_executor()``; by default the checks run here
    - ``progress`` -- whether to show a progress bar on a terminal

    OUTPUT: a :class:`Sweep`

    EXAMPLES::

        sage: for shape, name, result in sweep("Corollary 10", 2, 3):
        ....:     print(shape, result)
        [] True (symbolic)
        [1] True (symbolic)
        [2] True (symbolic)
        [1, 1] True (symbolic)
    """
    check_choice(method, ("symbolic", "modular"), "method")
    if isinstance(statement, str | list | tuple):
        labels = matching_labels([statement] if isinstance(statement, str) else statement)
        if not labels:
            raise ValueError("the list of statements is empty")
        statement = partial(chosen_identities, labels)
    elif not callable(statement):
        raise TypeError(
            "the statement must be a label or a function of (mu, n) that returns an Identity, "
            f"not {statement!r}"
        )
    if hasattr(executor, "get_executor") or not (executor is None or hasattr(executor, "submit")):
        raise TypeError(
            "the executor must be a concurrent.futures executor (for a Dask client, "
            f"client.get_executor()), not {executor!r}"
        )
    size, n = as_integer(size, "the size", 0), as_integer(n, "n", 0)
    return Sweep(statement, size, n, method, executor, as_flag(progress, "progress"))


def _restored(statement: Any, size: int, n: int, method: str | None, done: Any) -> Sweep:
    """Saved sweeps name this function: it must keep its name and place."""
    checks = sweep(statement, size, n, method=method)
    for mu, found in done.items():
        checks._record(mu, found)
    return checks
