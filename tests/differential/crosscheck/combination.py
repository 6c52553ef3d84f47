"""The campaigns on theories in combination."""

from functools import partial

from smtgen.sexpr import Command, lists

from . import solvers, verdicts
from .mixtures import mixture
from .problems import Problem
from .registry import Campaign
from .trials import VERDICTS, Finding, Question, Trial, agreed, verdicts_in

TICKS = 30_000_000  # for each check: a thousand times what most take


def _is_linear(problem: Problem) -> bool:
    def is_number(term: object) -> bool:
        if isinstance(term, list):
            return term[0] in ("-", "/") and all(map(is_number, term[1:]))
        return str(term)[0].isdigit()

    return not any(node[0] == "*" and not is_number(node[1]) or
                   node[0] in ("/", "div", "mod") and not is_number(node[2])
                   for node in lists(list(problem.commands)) if len(node) == 3)


def _suits_unroll(problem: Problem) -> bool:
    """It is slow on numbers and arrays, so it gets only some of the problems that have them."""
    sorts = {str(command[2]) for command in problem.symbols}
    return not sorts & {"Int", "Real", "Row", "Heap"} or len(problem.symbols) % 8 == 0


def _of_peer(peer: str, problem: Problem) -> Question:
    depth = 0
    for command in problem.commands:
        depth += {"push": 1, "pop": -1}.get(str(command[0]), 0)
    closing: list[Command] = [["pop", "1"]] * depth
    return peer + solvers.IN_SCOPES, problem.script(problem.commands + closing)


def _verdicts_of_peer(reply: list[str], count: int) -> list[str]:
    return reply if len(reply) == count and set(reply) <= set(VERDICTS) else count * ["unknown"]


def against_peers(problem: Problem) -> Trial:
    """Every check of a linear problem is answered, and a peer gives the same answers.

    Both peers have faults of their own here, so the second is asked where the first differs.
    """
    peers = [p for p in solvers.PEERS if solvers.is_available(p)
             and (p == "cvc5" or not problem.language.codata)]
    engines = ["auto", "unroll"] if _suits_unroll(problem) else ["auto"]
    replies = yield [("copse", problem.script(problem.commands, verdicts.CHECK_MODELS,
                                              f"tick-limit {TICKS}", "engine " + engine))
                     for engine in engines]
    columns = dict(zip(engines, map(verdicts_in, replies)))
    if len({len(column) for column in columns.values()}) > 1:
        raise Finding("missing replies", columns)
    ours = [agreed(dict(zip(columns, row))) for row in zip(*columns.values())]
    if "unknown" in columns["auto"] and _is_linear(problem):
        raise Finding("no answer", columns)
    unconfirmed = set(range(len(ours)))
    for peer in peers:
        if any(ours[i] != "unknown" for i in unconfirmed):
            (reply,) = yield [_of_peer(peer, problem)]
            columns[peer] = _verdicts_of_peer(reply, len(ours))
            unconfirmed -= {i for i in unconfirmed if columns[peer][i] == ours[i] != "unknown"}
    for i in unconfirmed:
        agreed({name: column[i] for name, column in columns.items()})
    return "unconfirmed" if unconfirmed else ours[-1]


_single = partial(mixture, sessions=0)

CAMPAIGNS = {
    "theories": Campaign(against_peers, mixture, "cvc5"),
    "bitvectors": Campaign(against_peers, partial(mixture, offered=("Bits", "Word")), "cvc5"),
    "theories-sessions": Campaign(verdicts.engines, partial(mixture, sessions=1)),
    "theories-cores": Campaign(verdicts.cores, partial(mixture, sessions=1)),
    "theories-values": Campaign(verdicts.values, _single),
}
