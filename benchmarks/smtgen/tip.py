"""First-order TIP problems as plain SMT-LIB, for solvers that cannot read TIP.

Each function and datatype gets a copy for every list of sorts that the goal uses it at.
"""

from .sexpr import Command, Expr, items, show

TRUTHS = {"=", "distinct", "not", "and", "or", "=>", "<", "<=", ">", ">=", "true", "false"}
Sorts = dict[str, Expr]


class HigherOrder(Exception):
    """The problem has function values."""


def _substituted(sort: Expr, bound: Sorts) -> Expr:
    if isinstance(sort, str):
        return bound.get(sort, sort)
    return [_substituted(part, bound) for part in sort]


def _parts(expr: Expr) -> list[Expr]:
    """A symbol is read as applied to nothing."""
    return [expr] if isinstance(expr, str) else expr


def _match(pattern: Expr, sort: Expr, parameters: list[str], bound: Sorts) -> None:
    if isinstance(pattern, list):
        for inner, own in zip(pattern[1:], sort[1:]):
            _match(inner, own, parameters, bound)
    elif pattern in parameters:
        bound[pattern] = sort


def _split(part: Expr) -> tuple[list[str], Expr]:
    return ([str(p) for p in items(part[1])], part[2]) if part[:1] == ["par"] else ([], part)


def _instance(name: Expr, sorts: list[Expr]) -> str:
    return "|" + "_".join([show(name), *map(show, sorts)]).replace("|", "") + "~|"


class _Translation:
    def __init__(self) -> None:
        self.datatypes: dict[str, tuple[list[str], Expr]] = {}
        self.ranks: dict[str, tuple[list[str], list[Expr], Expr]] = {}
        self.bodies: dict[str, tuple[list[str], Expr]] = {}
        self.sorts: dict[str, Expr] = {}
        self.wildcards = 0  # each gets its own name, since cvc5 does not let one hide another
        self.functions: dict[str, tuple[Expr, Expr | None]] = {}

    def add_datatype(self, name: Expr, part: Expr) -> None:
        parameters, constructors = self.datatypes[str(name)] = _split(part)
        whole: Expr = [name, *parameters] if parameters else name
        for constructor in items(constructors):
            self.ranks[str(constructor[0])] = parameters, [f[1] for f in constructor[1:]], whole
            for field in constructor[1:]:
                self.ranks[str(field[0])] = parameters, [whole], field[1]

    def add_function(self, name: Expr, rank: list[Expr], body: Expr) -> None:
        parameters, signature = _split(rank[0] if len(rank) == 1 else rank)
        arguments, result = items(signature)
        self.ranks[str(name)] = parameters, [a[1] for a in arguments], result
        self.bodies[str(name)] = [str(a[0]) for a in arguments], body

    def sort(self, sort: Expr) -> Expr:
        head, arguments = _parts(sort)[0], _parts(sort)[1:]
        if head == "=>":
            raise HigherOrder
        if str(head) not in self.datatypes:
            return sort
        name = _instance(head, arguments)
        if name not in self.sorts:
            self.sorts[name] = []
            parameters, constructors = self.datatypes[str(head)]
            bound = dict(zip(parameters, arguments))
            self.sorts[name] = [
                [_instance(c[0], arguments),
                 *([_instance(f[0], arguments), self.sort(_substituted(f[1], bound))]
                   for f in c[1:])] for c in items(constructors)]
        return name

    def call(self, name: str, bound: Sorts) -> tuple[str, Expr]:
        parameters, domain, result = self.ranks[name]
        instance = _instance(name, [bound[p] for p in parameters])
        result = _substituted(result, bound)
        self.sort(result)
        if name in self.bodies and instance not in self.functions:
            names, body = self.bodies[name]
            scope = {n: _substituted(s, bound) for n, s in zip(names, domain)}
            typed: Expr = [[n, self.sort(s)] for n, s in scope.items()]
            head: Expr = [instance, typed, self.sort(result)]
            self.functions[instance] = head, None
            if body:
                self.functions[instance] = head, self.term(body, scope, bound)[0]
        return instance, result

    def cases(self, expr: Expr, scope: Sorts, sorts: Sorts) -> tuple[Expr, Expr]:
        subject, sort = self.term(expr[1], scope, sorts)
        arguments = [] if isinstance(sort, str) else sort[1:]
        cases: list[Expr] = []
        for pattern, body in map(items, items(expr[2])):
            name, fields = _parts(pattern)[0], _parts(pattern)[1:]
            self.wildcards += 1
            inner, written = dict(scope), f"other~{self.wildcards}"
            if name != "_":
                parameters, domain, _ = self.ranks[str(name)]
                inner |= {str(f): _substituted(s, dict(zip(parameters, arguments)))
                          for f, s in zip(fields, domain)}
                written = _instance(name, arguments)
            result, result_sort = self.term(body, inner, sorts)
            cases.append([[written, *fields] if fields else written, result])
        return ["match", subject, cases], result_sort

    def term(self, expr: Expr, scope: Sorts, sorts: Sorts) -> tuple[Expr, Expr]:
        """The translation and its sort. `sorts` binds the sort parameters."""
        if isinstance(expr, str) and expr in scope:
            return expr, scope[expr]
        whole = [expr] if expr[0] == "_" else _parts(expr)
        head, rest = whole[0], whole[1:]
        if head in ("lambda", "@"):
            raise HigherOrder
        if head == "match":
            return self.cases(expr, scope, sorts)
        if head == "let":
            bound = {str(b[0]): self.term(b[1], scope, sorts) for b in items(rest[0])}
            body, sort = self.term(rest[1], {**scope, **{n: b[1] for n, b in bound.items()}}, sorts)
            return ["let", [[n, b[0]] for n, b in bound.items()], body], sort
        if head in ("forall", "exists"):
            own: Sorts = {str(v[0]): _substituted(v[1], sorts) for v in rest[0]}
            body = self.term(rest[1], {**scope, **own}, sorts)[0]
            return [head, [[n, self.sort(s)] for n, s in own.items()], body], "Bool"
        parts = [self.term(part, scope, sorts) for part in rest]
        name, given = head if isinstance(head, str) else head[1], _parts(head)[2:]
        if str(name) in self.ranks:
            parameters, domain, _ = self.ranks[str(name)]
            chosen = {p: _substituted(s, sorts) for p, s in zip(parameters, given)}
            for pattern, (_, sort) in zip(domain, parts):
                _match(pattern, sort, parameters, chosen)
            name, sort = self.call(str(name), chosen)
        else:
            sort = "Bool" if name in TRUTHS else parts[1][1] if name == "ite" else "Int"
        return [name, *(part for part, _ in parts)] if parts else name, sort


def monomorphic(commands: list[Command]) -> list[Command]:
    """Up to the first `prove`. Raises HigherOrder."""
    work = _Translation()
    script: list[Command] = [["set-logic", "ALL"]]
    for command in commands:
        kind = command[0]
        if kind == "declare-datatype":
            work.add_datatype(command[1], command[2])
        elif kind == "declare-datatypes":
            for declared, part in zip(command[1], command[2]):
                work.add_datatype(declared[0], part)
        elif kind in ("define-fun", "define-fun-rec"):
            work.add_function(command[1], command[2:-1], command[-1])
        elif kind == "define-funs-rec":
            for declared, body in zip(command[1], command[2]):
                work.add_function(declared[0], items(declared)[1:], body)
        elif kind == "declare-const":
            parameters, sort = _split(command[2])
            work.ranks[str(command[1])] = parameters, [], sort
            work.bodies[str(command[1])] = [], []
        elif kind == "declare-sort":
            script.append(command)
        elif kind == "prove":
            break
    parameters, goal = _split(command[1])
    script += [["declare-sort", p, "0"] for p in parameters]
    goal = work.term(goal, {}, {})[0]
    if work.sorts:
        script.append(["declare-datatypes", [[n, "0"] for n in work.sorts], [*work.sorts.values()]])
    script += [["declare-const", h[0], h[2]] for h, body in work.functions.values() if not body]
    defined = [(head, body) for head, body in work.functions.values() if body]
    if defined:
        script.append(["define-funs-rec", [h for h, _ in defined], [b for _, b in defined]])
    return script + [["assert", ["not", goal]], ["check-sat"]]
