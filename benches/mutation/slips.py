"""Small slips in Prolog source, of the sort that people make while typing."""

import random
import re
import string
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

TOKEN = re.compile(
    r"""(?P<layout>\s+|%[^\n]*|/\*.*?\*/)
      | (?P<text>0'(?:\\.|.)|'(?:\\.|''|[^'\\])*'|"(?:\\.|""|[^"\\])*")
      | (?P<number>\d+(?:\.\d+)?)
      | (?P<variable>[A-Z_]\w*)
      | (?P<name>[a-z]\w*)
      | (?P<end>\.(?=\s|%|\Z))
      | (?P<symbol>[-+*/\\^<>=~:.?@\#&$]+)
      | (?P<punctuation>.)""",
    re.VERBOSE | re.DOTALL,
)

# Replacing one of these by another atom would only make a syntax error.
WORD_OPERATORS = {"is", "mod", "rem", "div", "xor", "dynamic", "discontiguous"}

CONFUSED_WITH = {
    "<": (">", "=<"),
    ">": ("<", ">="),
    "=<": ("<", ">="),
    ">=": (">", "=<"),
    "=:=": ("=\\=", "=", "=="),
    "=\\=": ("=:=",),
    "==": ("\\==",),
    "\\==": ("==",),
    "\\=": ("=",),
}
CONFUSED_OPERATIONS = {"+": "-", "-": "+", "*": "+", "//": "/", "/": "*", "mod": "//"}


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    offset: int
    line: int
    clause: int
    bracket: str
    """The innermost open bracket, or the empty string."""


@dataclass(frozen=True)
class Slip:
    kind: str
    token: Token
    replacement: str
    end: int | None = None
    """Where the replaced text ends, if it is more than the token."""

    def apply(self, source: str) -> str:
        end = self.end or self.token.offset + len(self.token.text)
        return source[: self.token.offset] + self.replacement + source[end:]

    def lines(self, source: str) -> set[int]:
        """The lines to edit in the program with the slip. A dropped goal leaves two neighbours."""
        first = self.token.line
        if self.kind == "dropped goal":
            stood_alone = not source[: self.token.offset].rsplit("\n", 1)[-1].strip()
            return {first - 1, first} if stood_alone else {first}
        return set(range(first, first + self.replacement.count("\n") + 1))


def tokenize(source: str) -> list[Token]:
    """The tokens of a program, without layout and comments."""
    tokens: list[Token] = []
    brackets = [""]
    line, clause = 1, 0
    for match in TOKEN.finditer(source):
        kind, text = str(match.lastgroup), match.group()
        if kind != "layout":
            tokens.append(Token(kind, text, match.start(), line, clause, brackets[-1]))
        if kind == "end":
            clause += 1
        elif text in ("(", "[", "{"):
            brackets.append(text)
        elif text in (")", "]", "}"):
            brackets.pop()
        line += text.count("\n")
    return tokens


def misspell(word: str, rng: random.Random) -> str:
    """Drops, doubles, swaps or adds a letter. The first stays, and so does the token's kind."""
    spellings = {word + rng.choice(string.ascii_lowercase)}
    if len(word) > 1:
        at = rng.randrange(1, len(word))
        spellings.add(word[:at] + word[at + 1 :])
        spellings.add(word[:at] + word[at] + word[at:])
        spellings.add(word[:at] + word[at + 1 : at + 2] + word[at] + word[at + 2 :])
    return rng.choice(sorted(spellings - {word}))


def all_slips(source: str, rng: random.Random) -> Iterator[Slip]:
    """One slip of each applicable sort for every token."""
    tokens = tokenize(source)
    names = [t for t in tokens if t.kind == "name" and t.text not in WORD_OPERATORS]
    functors = {t for t in names if source.startswith("(", t.offset + len(t.text))}
    variables = [t for t in tokens if t.kind == "variable" and t.text != "_"]

    def swap(kind: str, token: Token, peers: set[str]) -> Iterator[Slip]:
        if others := sorted(peers - {token.text}):
            yield Slip(kind, token, rng.choice(others))

    for token in names:
        yield Slip("atom", token, misspell(token.text, rng))
        alike = {t.text for t in names if (t in functors) == (token in functors)}
        yield from swap("atom", token, alike)
    for token in variables:
        yield Slip("variable", token, misspell(token.text, rng))
        if token.text[0].isupper():
            yield Slip("variable", token, token.text[0].lower() + token.text[1:])
        yield from swap("variable", token, {t.text for t in variables if t.clause == token.clause})
    for index, token in enumerate(tokens):
        if token.kind == "number" and token.text.isdigit():
            value = int(token.text)
            for other in (value + 1, value - 1 if value > 0 else 2):
                yield Slip("number", token, str(other))
        elif token.text == "is":
            yield Slip("is", token, "=")
        elif token.text == "|" and token.bracket == "[":
            yield Slip("list bar", token, ",")
        elif is_last_list_comma(tokens, index):
            yield Slip("list bar", token, "|")
        for operator in CONFUSED_WITH.get(token.text, ()):
            yield Slip("comparison", token, operator)
        if token.text in CONFUSED_OPERATIONS and is_arithmetic(tokens, index):
            yield Slip("operator", token, CONFUSED_OPERATIONS[token.text])
        if token in functors:
            yield from swapped_arguments(source, parts(tokens, index + 2), rng)
        if token.text in (":-", "-->") and index and tokens[index - 1].clause == token.clause:
            yield from dropped_goals(parts(tokens, index + 1))


def parts(tokens: list[Token], start: int) -> list[list[Token]]:
    """The arguments or goals from `start` up to the closing bracket or the final dot."""
    found: list[list[Token]] = [[]]
    depth = 0
    for token in tokens[start:]:
        depth += (token.text in ("(", "[", "{")) - (token.text in (")", "]", "}"))
        if depth < 0 or token.kind == "end":
            break
        if depth == 0 and token.text == ",":
            found.append([])
        else:
            found[-1].append(token)
    return found


def end_of(part: list[Token]) -> int:
    return part[-1].offset + len(part[-1].text)


def swapped_arguments(source: str, arguments: list[list[Token]], rng: random.Random) -> Iterator[Slip]:
    if len(arguments) > 1:
        at = rng.randrange(len(arguments) - 1)
        one, other = arguments[at : at + 2]
        first, second = (source[part[0].offset : end_of(part)] for part in (one, other))
        between = source[end_of(one) : other[0].offset]
        if first != second:
            yield Slip("swapped arguments", one[0], second + between + first, end_of(other))


def dropped_goals(goals: list[list[Token]]) -> Iterator[Slip]:
    """Drops a goal that another follows. A goal with branches is more than a slip."""
    for goal, following in pairwise(goals):
        if not any(token.text in (";", "->") for token in goal):
            yield Slip("dropped goal", goal[0], "", following[0].offset)


def is_arithmetic(tokens: list[Token], index: int) -> bool:
    """Whether `is` or a comparison comes shortly before this token, on its line."""
    before = [t.text for t in tokens[max(0, index - 12) : index] if t.line == tokens[index].line]
    marks = [text for text in before if text in ("is", ",", *CONFUSED_WITH)]
    return bool(marks) and marks[-1] != ","


def is_last_list_comma(tokens: list[Token], index: int) -> bool:
    """Whether a bar could stand in place of this token."""
    if tokens[index].text != "," or tokens[index].bracket != "[":
        return False
    depth = 0
    for token in tokens[index + 1 :]:
        if depth == 0 and token.text in (",", "|", "]"):
            return token.text == "]"
        depth += (token.text in ("(", "[", "{")) - (token.text in (")", "]", "}"))
    return False
