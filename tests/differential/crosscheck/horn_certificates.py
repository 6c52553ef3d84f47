"""Another solver confirms what copse gives with its verdict on Horn clauses."""

from smtgen.sexpr import Command, Expr, items, parse, show

from .problems import Problem
from .trials import Finding, Trial, verdicts_in

DEFINITIONS = ("define-fun", "define-funs-rec")


def _script(problem: Problem, symbols: list[Command], claims: list[list[Expr]]) -> str:
    """A check for each list of formulas."""
    commands = [*problem.sorts, *symbols]
    for formulas in claims:
        commands += [["push", "1"], *(["assert", each] for each in formulas), ["check-sat"],
                     ["pop", "1"]]
    return "(set-logic ALL)\n" + "\n".join(map(show, commands)) + "\n"


def _solution_script(problem: Problem, model: list[Expr]) -> str:
    definitions = [items(each) for each in model if each[0] in DEFINITIONS]
    return _script(problem, definitions, [[["not", each]] for each in problem.assertions()])


def _derivation_script(problem: Problem, derivation: list[Expr]) -> str:
    steps = [items(step) for step in derivation[1:]]
    if not steps or steps[-1][2] != "false":
        raise Finding("no derivation of false", show(derivation))
    claims = []
    for place, (_, _, fact, _, assertion, *rest) in enumerate(steps):
        premises = [int(str(each)) - 1 for each in items(rest[1])] if rest else []
        if any(each >= place for each in premises):
            raise Finding("a premise comes too late", show(derivation))
        claims.append([problem.assertions()[int(str(assertion)) - 1],
                       *(steps[each][2] for each in premises), ["not", fact]])
    return _script(problem, problem.symbols, claims)


def as_horn(problem: Problem, *last: Command) -> str:
    script = problem.script([*(["assert", each] for each in problem.assertions()), *last])
    return script.replace("(set-logic ALL)", "(set-logic HORN)")


def certified(problem: Problem, peer: str, flags: str = "") -> Trial:
    """The verdict, followed by "unconfirmed" if the peer could not decide the certificate."""
    (reply,) = yield [(f"copse {flags}", as_horn(problem, ["check-sat"]))]
    verdict = verdicts_in(reply)[0]
    if verdict == "unknown":
        return verdict
    asked = ["get-model"] if verdict == "sat" else ["get-derivation"]
    (reply,) = yield [(f"copse {flags}", as_horn(problem, ["check-sat"], asked))]
    if reply[0] != verdict:
        return "unknown"
    if reply[1].startswith("(error"):
        if "did not find" in reply[1]:
            return "unsat by instances"
        raise Finding("no certificate", reply[1])
    certificate = items(parse("(reply " + "\n".join(reply[1:]) + ")", "reply")[0][1])
    script = (_solution_script if verdict == "sat" else _derivation_script)(problem, certificate)
    (answers,) = yield [(peer, script)]
    if "sat" in answers or any(line.startswith("(error") for line in answers):
        raise Finding(f"the certificate for {verdict} is refused", (answers, reply))
    if answers == ["unsat"] * script.count("(check-sat)"):
        return verdict
    return f"{verdict} unconfirmed" + (" with recursion" if "define-funs-rec" in script else "")
