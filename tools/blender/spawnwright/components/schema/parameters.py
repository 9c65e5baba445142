"""The parameters of the game's prototypes, and their values on an empty that stands for one."""

import json
from dataclasses import dataclass
from typing import Any

PROPERTY = "BlueprintParams"
_KINDS = {"number": "a number", "boolean": "true or false", "text": "text", "list": "a list", "map": "a map"}


@dataclass(frozen=True)
class Parameter:
    """The default and the choices are kept as JSON, so that equal parameters compare and hash alike."""

    name: str
    kind: str
    default: str
    choices: tuple[str, ...]
    low: float | None
    high: float | None
    doc: str

    def problem_with(self, value: Any) -> str:
        """Returns why the game would reject a value, or nothing."""
        if self.choices:
            is_choice = self.index_of(value) >= 0
            return "" if is_choice else f'{self.name} must be one of {", ".join(map(label_of, self.choices))}'
        if self.kind in _KINDS and _kind_of(value) != self.kind:
            return f"{self.name} must be {_KINDS[self.kind]}"
        if isinstance(value, (int, float)) and self.low is not None and value < self.low:
            return f"{self.name} must be at least {self.low}"
        if isinstance(value, (int, float)) and self.high is not None and value > self.high:
            return f"{self.name} must be at most {self.high}"
        return ""

    def index_of(self, value: Any) -> int:
        """Returns -1 for a value that is not a choice. Python takes True for 1, so the kinds are compared too."""
        choices = enumerate(map(json.loads, self.choices))
        return next((i for i, each in choices if each == value and _kind_of(each) == _kind_of(value)), -1)


def parameter_from(name: str, info: dict[str, Any]) -> Parameter:
    choices = tuple(json.dumps(each, ensure_ascii=False) for each in info.get("oneOf", []))
    default = json.dumps(info["value"], ensure_ascii=False)
    return Parameter(name, info["kind"], default, choices, info.get("min"), info.get("max"), info.get("doc", ""))


def label_of(choice: str) -> str:
    value = json.loads(choice)
    return value if isinstance(value, str) else choice


def values_on(owner: Any) -> dict[str, Any]:
    """Raises a ValueError if the custom property has been edited into something else."""
    stored = owner.get(PROPERTY) or "{}"
    try:
        values = stored.to_dict() if hasattr(stored, "to_dict") else json.loads(stored)
    except (TypeError, ValueError):
        values = None
    if not isinstance(values, dict):
        raise ValueError(f'The custom property {PROPERTY} of "{owner.name}" is not a JSON object. Fix or delete it')
    return values


def _kind_of(value: Any) -> str:
    if value in ("Infinity", "-Infinity"):
        return "number"
    kinds = {bool: "boolean", int: "number", float: "number", str: "text", list: "list", dict: "map"}
    return kinds.get(type(value), "any")
