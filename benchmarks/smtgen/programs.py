"""Bounded runs of programs over trees: a rewriter, a search tree and a parser."""

from random import Random

from .commands import Lines, check, constants, enumeration, names

Sum = str | tuple["Sum", "Sum"]

_ATOMS = names("atom", 4)
_REWRITE_DEPTH = 2  # a rule applies at most this far below the root


def _random_sum(leaves: list[str], random: Random) -> Sum:
    if len(leaves) == 1:
        return leaves[0]
    cut = random.randrange(1, len(leaves))
    return _random_sum(leaves[:cut], random), _random_sum(leaves[cut:], random)


def _show(term: Sum) -> str:
    return f"(var {term})" if isinstance(term, str) else f"(plus {' '.join(map(_show, term))})"


def _rewrites(term: Sum, depth: int) -> list[Sum]:
    if isinstance(term, str):
        return []
    left, right = term
    found: list[Sum] = [(right, left)]
    if not isinstance(left, str):
        found.append((left[0], (left[1], right)))
    if not isinstance(right, str):
        found.append(((left, right[0]), right[1]))
    if depth:
        found += [(new, right) for new in _rewrites(left, depth - 1)]
        found += [(left, new) for new in _rewrites(right, depth - 1)]
    return found


def _with_other_first_leaf(term: Sum) -> Sum:
    if isinstance(term, str):
        return _ATOMS[_ATOMS.index(term) - 1]
    return _with_other_first_leaf(term[0]), term[1]


def rewriting(steps: int, sat: bool, random: Random) -> Lines:
    """Do SIZE steps of commutativity and associativity turn one sum into another?"""
    goal = start = _random_sum(random.choices(_ATOMS, k=steps // 2 + 3), random)
    for _ in range(steps):
        goal = random.choice(_rewrites(goal, _REWRITE_DEPTH))
    terms = names("term", steps + 1)
    yield enumeration("Atom", _ATOMS)
    yield "(declare-datatype Sum ((var (name Atom)) (plus (left Sum) (right Sum))))"
    yield ("(define-fun associates ((a Sum) (b Sum)) Bool (and ((_ is plus) (left a)) "
           "(= b (plus (left (left a)) (plus (right (left a)) (right a))))))")
    yield ("(define-fun step0 ((a Sum) (b Sum)) Bool (and ((_ is plus) a) ((_ is plus) b) "
           "(or (= b (plus (right a) (left a))) (associates a b) (associates b a))))")
    for depth in range(_REWRITE_DEPTH):
        yield (f"(define-fun step{depth + 1} ((a Sum) (b Sum)) Bool (or (step0 a b) "
               "(and ((_ is plus) a) ((_ is plus) b) "
               f"(or (and (= (right a) (right b)) (step{depth} (left a) (left b))) "
               f"(and (= (left a) (left b)) (step{depth} (right a) (right b)))))))")
    yield from constants(terms, "Sum")
    yield f"(assert (= {terms[0]} {_show(start)}))"
    for old, new in zip(terms, terms[1:]):
        yield f"(assert (step{_REWRITE_DEPTH} {old} {new}))"
    # The rules keep the multiset of the leaves.
    yield f"(assert (= {terms[-1]} {_show(goal if sat else _with_other_first_leaf(goal))}))"
    yield check(sat)


def search_tree(count: int, sat: bool, random: Random) -> Lines:
    """Can one of SIZE unknown keys be missing from the search tree that they were put in?"""
    values, keys, trees = names("value", count), names("key", count), names("tree", count + 1)
    yield enumeration("Key", values)
    yield "(declare-datatype Tree ((leaf) (node (left Tree) (key Key) (right Tree))))"
    pairs = [f"(and (= a {low}) (or false {' '.join(f'(= b {v})' for v in values[index + 1:])}))"
             for index, low in enumerate(values[:-1])]
    yield f"(define-fun less ((a Key) (b Key)) Bool (or false {' '.join(pairs)}))"
    yield "(define-fun insert0 ((k Key) (t Tree)) Tree t)"
    yield "(define-fun member0 ((k Key) (t Tree)) Bool false)"
    for depth in range(count):
        yield (f"(define-fun insert{depth + 1} ((k Key) (t Tree)) Tree "
               "(ite ((_ is leaf) t) (node leaf k leaf) (ite (= k (key t)) t "
               f"(let ((below (insert{depth} k (ite (less k (key t)) (left t) (right t))))) "
               "(ite (less k (key t)) (node below (key t) (right t)) "
               "(node (left t) (key t) below))))))")
        yield (f"(define-fun member{depth + 1} ((k Key) (t Tree)) Bool (and ((_ is node) t) "
               f"(or (= k (key t)) (member{depth} k (ite (less k (key t)) (left t) (right t))))))")
    yield from constants(keys + ["sought"], "Key")
    yield from constants(trees, "Tree")
    yield f"(assert (= {trees[0]} leaf))"
    # A tree of n keys is at most n deep. The faulty insertion gives up one level too early.
    reach = count - 1 if sat else count
    for key, old, new in zip(keys, trees, trees[1:]):
        yield f"(assert (= {new} (insert{reach} {key} {old})))"
    yield f"(assert (or {' '.join(f'(= sought {key})' for key in random.sample(keys, count))}))"
    yield f"(assert (not (member{count} sought {trees[-1]})))"
    yield check(sat)


def _sentence(length: int, random: Random) -> list[str]:
    """Of the grammar E = word | E sign E | open E close. The length is odd."""
    if length == 1:
        return ["word"]
    if random.random() < 0.4:
        return ["open", *_sentence(length - 2, random), "close"]
    on_left = random.randrange(1, length - 1, 2)
    return [*_sentence(on_left, random), "sign", *_sentence(length - 1 - on_left, random)]


def parsing(reductions: int, sat: bool, random: Random) -> Lines:
    """Fill the gaps of a sentence so that a shift-reduce parser accepts it in SIZE reductions."""
    tokens = _sentence(2 * reductions + 1, random)
    if not sat:  # every sentence has an odd length
        tokens.insert(random.randrange(len(tokens)), "word")
    gaps = {index: f"gap{index}" for index in random.sample(range(len(tokens)), len(tokens) // 2)}
    text = "".join(f"(more {gaps.get(index, token)} " for index, token in enumerate(tokens))
    states = names("state", len(tokens) + reductions + 1)
    yield enumeration("Token", ["word", "sign", "open", "close"])
    yield "(declare-datatype Text ((end) (more (first Token) (rest Text))))"
    yield "(declare-datatype Expr ((name) (binary (lhs Expr) (rhs Expr)) (group (inner Expr))))"
    yield "(declare-datatype Item ((shifted (token Token)) (parsed (expr Expr))))"
    yield "(declare-datatype Stack ((bottom) (on (top Item) (under Stack))))"
    yield "(declare-datatype State ((state (stack Stack) (input Text))))"
    yield ("(define-fun shifts ((s State) (t State)) Bool (and ((_ is more) (input s)) "
           "(let ((next (first (input s)))) (= t (state (on (ite (= next word) (parsed name) "
           "(shifted next)) (stack s)) (rest (input s)))))))")
    yield ("(define-fun reduces ((s State) (t State)) Bool "
           "(let ((one (stack s)) (two (under (stack s))) (three (under (under (stack s))))) "
           "(and ((_ is on) one) ((_ is on) two) ((_ is on) three) (= (input t) (input s)) (or "
           "(and ((_ is parsed) (top one)) (= (top two) (shifted sign)) "
           "((_ is parsed) (top three)) (= (stack t) "
           "(on (parsed (binary (expr (top three)) (expr (top one)))) (under three)))) "
           "(and (= (top one) (shifted close)) ((_ is parsed) (top two)) "
           "(= (top three) (shifted open)) "
           "(= (stack t) (on (parsed (group (expr (top two)))) (under three))))))))")
    yield from constants(gaps.values(), "Token")
    yield from constants(states, "State")
    yield "(declare-const result Expr)"
    yield f"(assert (= {states[0]} (state bottom {text}end{')' * len(tokens)})))"
    for old, new in zip(states, states[1:]):
        yield f"(assert (or (shifts {old} {new}) (reduces {old} {new}) (= {new} {old})))"
    yield f"(assert (= {states[-1]} (state (on (parsed result) bottom) end)))"
    yield check(sat)
