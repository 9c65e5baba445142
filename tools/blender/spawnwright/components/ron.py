"""Rusty Object Notation (RON), as the game parses it. A value keeps its source text until it is edited."""

import math
import re
from dataclasses import dataclass, field, replace
from typing import Literal

Scalar = bool | int | float | str
MAX_NESTING = 64


class RonError(ValueError):
    """A syntax error in RON text, with its position."""


@dataclass(frozen=True)
class Ron:
    """One value. A struct's keys are names, and a map's are any value."""

    kind: Literal["scalar", "name", "list", "map", "tuple", "struct"]
    name: str = ""
    value: Scalar | None = None
    items: tuple["Ron", ...] = ()
    keys: tuple["Ron", ...] = ()
    source: str = field(default="", compare=False)

    def get(self, key: str) -> "Ron | None":
        return next((item for each, item in zip(self.keys, self.items) if each.name == key), None)

    def named(self, name: str) -> "Ron":
        return self if name == self.name else replace(self, name=name, source="")

    def spliced(self, start: int, stop: int, *items: "Ron", keys: tuple["Ron", ...] | None = None) -> "Ron":
        """Returns a copy with the items from start to stop replaced. The keys change only if some are given."""
        all_keys = self.keys if keys is None else self.keys[:start] + keys + self.keys[stop:]
        return replace(self, items=self.items[:start] + items + self.items[stop:], keys=all_keys, source="")

    def __str__(self) -> str:
        if self.source:
            return self.source
        if self.value is not None:
            return _literal(self.value)
        if self.kind == "name":
            return _identifier(self.name)
        pairs = (f"{key}: {item}" for key, item in zip(self.keys, self.items))
        inside = ", ".join(pairs if self.keys else map(str, self.items))
        start, end = {"list": "[", "map": "{"}.get(self.kind, "("), _CLOSE.get(self.kind, ")")
        return f"{self.name and _identifier(self.name)}{start}{inside}{end}"


def scalar(value: Scalar) -> Ron:
    return Ron("scalar", value=value)


def word(name: str) -> Ron:
    return Ron("name", name)


def group(*items: Ron, name: str = "") -> Ron:
    return Ron("tuple", name, items=items)


def struct(fields: dict[str, Ron], name: str = "") -> Ron:
    return Ron("struct", name, items=tuple(fields.values()), keys=tuple(map(word, fields)))


def unwrapped(ron: Ron) -> Ron:
    """Strips any number of unnamed newtype wrappers."""
    while ron.kind == "tuple" and not ron.name and len(ron.items) == 1:
        ron = ron.items[0]
    return ron


def is_empty(ron: Ron) -> bool:
    return ron.kind in ("tuple", "struct") and not ron.items and not ron.name


UNIT = group()
NONE = word("None")

_CLOSE = {"list": "]", "map": "}"}
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f", "0": "\0", **{c: c for c in '\\"\'/'}}
_WRITTEN = {"\n": r"\n", "\r": r"\r", "\t": r"\t", "\\": r"\\", '"': r'\"'}
_NAME = r"r#([\w.+-]+)|([^\W\d]\w*)"
_NUMBER = (
    r"([+-]?(?:0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d+)?"
    r"|inf|NaN|nan))(?:[iu](?:8|16|32|64|128)|f32|f64)?(?!\w)"
)


def _literal(value: Scalar) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return '"' + re.sub(r'[\x00-\x1f"\\]', _escaped, value) + '"'
    return "NaN" if math.isnan(value) else repr(value)


def _escaped(found: re.Match[str]) -> str:
    return _WRITTEN.get(found[0], f"\\u{{{ord(found[0]):x}}}")


def _identifier(name: str) -> str:
    """Quotes a name that cannot be a RON identifier. The game accepts a quoted variant name."""
    if name.isidentifier() and name not in ("true", "false", "inf", "nan", "NaN"):
        return name
    return f"r#{name}" if re.fullmatch(r"[\w.+-]+", name) else _literal(name)


def parse(text: str) -> Ron:
    """Reads one value, or raises a RonError."""
    reader = _Reader(text)
    while reader.match(r"#\s*!\s*\[[^\]]*\]"):
        pass
    value = reader.value(0)
    if reader.position() < len(text):
        raise reader.error("expected the end of the value")
    return value


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0
        self.end = 0

    def error(self, problem: str) -> RonError:
        return RonError(f"{problem}, at character {self.at + 1}")

    def position(self) -> int:
        """Skips whitespace and comments. Block comments nest."""
        while found := re.compile(r"\s+|//[^\n]*|/\*").match(self.text, self.at):
            self.at = found.end()
            depth = int(found[0] == "/*")
            while depth:
                mark = re.compile(r"/\*|\*/").search(self.text, self.at)
                if not mark:
                    raise self.error("a comment has no closing */")
                self.at = mark.end()
                depth += 1 if mark[0] == "/*" else -1
        return self.at

    def match(self, pattern: str) -> re.Match[str] | None:
        found = re.compile(pattern, re.DOTALL).match(self.text, self.position())
        if found:
            self.at = self.end = found.end()
        return found

    def value(self, depth: int) -> Ron:
        if depth > MAX_NESTING:
            raise self.error(f"values nest deeper than {MAX_NESTING}")
        start = self.position()
        return replace(self._bare(depth), source=self.text[start:self.end])

    def _bare(self, depth: int) -> Ron:
        if self.match(r"\["):
            return self._until(Ron("list"), depth)
        if self.match(r"\{"):
            return self._until(Ron("map"), depth)
        literal = self._literal()
        if isinstance(literal, (int, float)) and self.match(r"\.\.=?"):
            return struct({"start": scalar(literal), "end": self.value(depth + 1)})
        if literal is not None:
            return scalar(literal)
        name = self._name()
        if self.match(r"\("):
            start = self.at
            has_fields = self._name() and self.match(":")
            self.at = start
            return self._until(Ron("struct" if has_fields else "tuple", name), depth)
        if not name:
            raise self.error("expected a value")
        return word(name)

    def _name(self) -> str:
        found = self.match(_NAME)
        return found[1] or found[2] if found else ""

    def _until(self, empty: Ron, depth: int) -> Ron:
        close = _CLOSE.get(empty.kind, ")")
        keys: list[Ron] = []
        items: list[Ron] = []
        while not self.match(re.escape(close)):
            if empty.kind in ("map", "struct"):
                key = self.value(depth + 1)
                if empty.kind == "struct" and (key.kind != "name" or key in keys):
                    raise self.error("expected the name of another field")
                if not self.match(":"):
                    raise self.error('expected ":"')
                keys.append(key)
            items.append(self.value(depth + 1))
            if not self.match(f",|(?={re.escape(close)})"):
                raise self.error(f'expected "," or "{close}"')
        return replace(empty, keys=tuple(keys), items=tuple(items))

    def _literal(self) -> Scalar | None:
        if found := self.match(r"(true|false)\b"):
            return found[0] == "true"
        if found := self.match(_NUMBER):
            digits = found[1].replace("_", "")
            try:
                if re.match(r"[+-]?0[xob]", digits):
                    return int(digits, 0)
                return int(digits) if re.fullmatch(r"[+-]?\d{1,40}", digits) else float(digits)
            except ValueError:
                raise self.error("expected a number") from None
        if found := self.match(r'r(#*)"(.*?)"\1'):
            return found[2]
        if found := self.match(r'"((?:[^"\\]|\\.)*)"' + r"|'([^'\\]|\\[^']+|\\')'"):
            escape = r"\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|(\r?\n\s*)|(.))"
            text = re.sub(escape, self._unescape, found[1] or found[2] or "")
            # Join the surrogate pairs that JSON escapes use.
            return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return None

    def _unescape(self, found: re.Match[str]) -> str:
        digits = found[1] or found[2] or found[3]
        if digits and int(digits, 16) <= 0x10FFFF:
            return chr(int(digits, 16))
        if found[4]:
            return ""
        if found[5] not in _ESCAPES:
            raise self.error("a backslash in text must be doubled")
        return _ESCAPES[found[5]]
