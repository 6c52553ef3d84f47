"""Keep users' names as text wherever the runner writes them."""

_ESCAPES = {"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"}


def _escape(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if character.isprintable():
        return character
    return "".join(f"\\x{byte:02x}" for byte in character.encode("utf-8", "surrogateescape"))


def printable(text: str) -> str:
    """One line with no tab, terminal control or byte that is not UTF-8."""
    return "".join(map(_escape, text))


def file_cell(name: str) -> str:
    """The same path, in a form that no spreadsheet takes for a formula, number or quotation."""
    plain = name[:1].isalpha()
    return printable(name if plain else "./" + name)


def gnuplot_string(text: str) -> str:
    """A literal in which gnuplot runs no `command` and expands no @macro."""
    return '"' + "".join(f"\\{ord(c):03o}" if c in "\\\"'`@" else c for c in printable(text)) + '"'


def duration(seconds: float) -> str:
    if seconds < 0.9995:
        return f"{seconds * 1000:.3g} ms"
    return f"{seconds:.3g} s" if seconds < 100 else f"{seconds:.0f} s"
