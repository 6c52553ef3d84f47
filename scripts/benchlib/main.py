"""One run from the command line to the exit status."""

import signal
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from . import BenchError, baseline, dispatch, plots, report, tables
from .answers import Answers
from .journal import Journal
from .options import parse_options
from .plan import Trial, plan
from .problems import find_problems
from .progress import Progress
from .results import Result, judge, summarise
from .solvers import line_up
from .text import printable

_FAILED, _COULD_NOT_RUN, _INTERRUPTED = 1, 2, 130


def _complain(message: str) -> None:
    print(f"bench: {printable(message)}", file=sys.stderr)


def _check_set_up(options: Namespace) -> None:
    """Find out now what would otherwise spoil the end of a long run."""
    if options.jobs > 1 or options.machine:
        dispatch.require_parallel()
    if not options.no_plots:
        try:
            plots.require_gnuplot()
        except BenchError as error:
            _complain(f"{error} (going on without plots)")
            options.no_plots = True
    options.output.mkdir(parents=True, exist_ok=True)
    if options.save_baseline:
        if options.save_baseline.exists():
            baseline.load(options.save_baseline)  # only a baseline may be overwritten
        options.save_baseline.parent.mkdir(parents=True, exist_ok=True)


def _measure(trials: Sequence[Trial], options: Namespace) -> list[Result]:
    journal = Journal(options.output, options.resume)
    trial_of = {job.key: trial for trial in trials for job in trial.jobs}
    jobs = [job for trial in trials for job in trial.jobs if job.key not in journal.measurements]
    with (closing(Progress(len(trial_of), len(trial_of) - len(jobs), sys.stderr)) as progress,
          closing(dispatch.dispatch(jobs, options.jobs, options.machine)) as measurements):
        for measurement in measurements:
            journal.add(measurement)
            progress.advance(judge(trial_of[measurement.key], measurement).outcome == "wrong")
    return [summarise(trial, journal.measurements) for trial in trials]


def _run(options: Namespace, installed_copse: Path | None) -> int:
    root, problems = find_problems(options.paths)
    columns = {options.semantics[-1]: options.column} if options.column else {}
    answers = Answers(options.answers, columns)
    answers.check_covers(problems)
    if unlisted := answers.unlisted(problems):
        _complain(f"the answers table lacks {len(unlisted)} of the files, such as "
                  f"{unlisted[0].name}; these are checked against :status")
    earlier = baseline.load(options.baseline) if options.baseline else None
    solvers = line_up(options.solver, options.semantics, installed_copse)
    trials = plan(problems, solvers, answers, options)
    _check_set_up(options)

    results = _measure(trials, options)

    comparison = None
    if earlier is not None:
        comparison = baseline.compare(earlier, results, options.slowdown, options.noise)
    notes, failures = report.findings(results, options.require_solved, comparison)
    table = tables.summary(results, options.timeout)
    (options.output / "results.tsv").write_text(tables.rows(results), "utf-8")
    (options.output / "summary.md").write_text(f"{table}\n{report.method(results, options)}",
                                               "utf-8")
    if options.save_baseline:
        baseline.save(options.save_baseline, results, options.timeout, options.memory)
    print(table, *notes, *failures, sep="\n")
    plots.remove_old(options.output)
    if not options.no_plots:
        plots.draw(results, options.timeout, options.title or root.name, options.output)
    print(f"{'FAILED. ' if failures else ''}Results are in {printable(str(options.output))}")
    return _FAILED if failures else 0


def main(arguments: Sequence[str], installed_copse: Path | None = None) -> int:
    """An installed runner names the copse beside it. Otherwise that of the sources is run."""
    worker = list(arguments) == [dispatch.WORKER_FLAG]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        if worker:
            dispatch.serve()
            return 0
        return _run(parse_options(arguments, installed_copse is not None), installed_copse)
    except BenchError as error:
        _complain(str(error))
    except BrokenPipeError:
        pass
    except OSError as error:
        _complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        if not worker:
            _complain("interrupted; the same command with --resume goes on from here")
        return _INTERRUPTED
    return _COULD_NOT_RUN
