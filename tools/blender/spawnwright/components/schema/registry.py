"""The game's types, from the registry.json that Spawnwright or Blenvy writes."""

import json
import re
from dataclasses import dataclass, field
from typing import Any

from .parameters import parameter_from

Json = dict[str, Any]
OUR_TITLE = "Spawnwright component registry"
_PRIMITIVES = {"float": "float", "int": "int", "uint": "int", "boolean": "bool", "string": "text"}
_KNOWN = {
    r"glam::[DIU]?Vec[234]A?": "vector",
    r"glam::D?Quat": "rotation",
    r"bevy_color::(linear_rgba::LinearRgba|srgba::Srgba|color::Color)": "color",
    r"(bevy_utils|core::time)::Duration": "duration",
    r"alloc::borrow::Cow<str>|std::path::PathBuf|smol_str::SmolStr": "text",
}


@dataclass(eq=False)
class TypeInfo:
    """A type. `fields` holds a struct's fields, a tuple's items, an enum's variants, or a `key` and an `item`."""

    path: str
    kind: str = "raw"
    fields: dict[str, "Field"] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return short_name(self.path)


@dataclass(eq=False)
class Field:
    """A use of a type, with metadata (`notes`) such as `default`, `minimum` and `description`."""

    shape: TypeInfo
    notes: Json = field(default_factory=dict)

    @property
    def doc(self) -> str:
        return str(self.notes.get("description", ""))

    @property
    def item(self) -> "Field":
        """The item field of an option, a list or a map."""
        return Field(self.shape.fields["item"].shape, {"description": self.doc, **self.notes.get("item", {})})

    @property
    def range(self) -> tuple[float | None, float | None]:
        low, high = self.notes.get("minimum"), self.notes.get("maximum")
        if bits := re.fullmatch(r"([iu])(8|16)", self.shape.path):
            low = 0 if bits[1] == "u" else -2 ** (int(bits[2]) - 1)
            return low, low + 2 ** int(bits[2]) - 1
        return (0, high) if re.fullmatch(r"u(\d+|size)", self.shape.path) else (low, high)


def short_name(path: str) -> str:
    return re.sub(r"\w+::", "", path)


class Registry:
    """A parsed registry.json, which is empty by default. Invalid text raises a ValueError."""

    def __init__(self, text: str = '{"$defs": {}}') -> None:
        self.types: dict[str, Field] = {}
        self.shapes: list[TypeInfo] = []
        self._by_path: dict[str, TypeInfo] = {}
        self._by_name: dict[str, list[Field]] = {}
        try:
            self._read(json.loads(text))
        except (AttributeError, LookupError, TypeError, RecursionError) as error:
            raise ValueError("it does not describe types as a registry does") from error

    def find(self, name: str) -> Field | None:
        """Finds the one type with this path, short name or alias. The game's types shadow built-in ones."""
        if name in self.types:
            return self.types[name]
        found = self._by_name.get(name, [])
        found = [each for each in found if not each.shape.path.startswith("spawnwright::")] or found
        return found[0] if len(found) == 1 else None

    def _read(self, file: Json) -> None:
        self._definitions: dict[str, Json] = file["$defs"]
        # Bevy's registry has no defaults, and its games need every field written.
        self.has_defaults: bool = file.get("long_name") == OUR_TITLE
        self.prototypes = [str(name) for name in file.get("prototypes", [])]
        self.parameters = {
            prototype: [parameter_from(name, info) for name, info in parameters.items()]
            for prototype, parameters in file.get("parameters", {}).items()
        }
        for path, definition in self._definitions.items():
            if definition.get("isComponent") or (self.has_defaults and definition.get("isResource")):
                self.types[path] = Field(self._named(path), definition)
                for name in {short_name(path), *definition.get("aliases", [])}:
                    self._by_name.setdefault(name, []).append(self.types[path])

    def _named(self, path: str) -> TypeInfo:
        if path not in self._by_path:
            # Register it before filling it in, since a type may be recursive.
            shape = self._by_path[path] = TypeInfo(path)
            self._fill(shape, self._definitions.get(path, {}))
            shape.kind = next((kind for known, kind in _KNOWN.items() if re.fullmatch(known, path)), shape.kind)
        return self._by_path[path]

    def _referred(self, reference: Json) -> Field:
        return Field(self._named(reference["type"]["$ref"].removeprefix("#/$defs/")), reference)

    def _fill(self, shape: TypeInfo, definition: Json) -> TypeInfo:
        self.shapes.append(shape)
        info = definition.get("typeInfo")
        references: Json = {}
        if info == "Struct":
            shape.kind, references = "struct", definition.get("properties", {})
            if not self.has_defaults:
                references = {name: references[name] for name in [*definition.get("required", []), *references]}
        elif info in ("Tuple", "TupleStruct"):
            references = {str(i): item for i, item in enumerate(definition.get("prefixItems", []))}
            shape.kind = {0: "struct", 1: "newtype"}.get(len(references), "tuple")
        elif info in ("List", "Array", "Set"):
            shape.kind, references = "list", {"item": definition["items"]}
        elif info == "Map":
            key = definition.get("keyType", {"type": {"$ref": "alloc::string::String"}})
            item = definition.get("valueType") or definition["additionalProperties"]
            shape.kind, references = "map", {"key": key, "item": item}
        elif info == "Enum" and definition.get("oneOf"):
            self._fill_enum(shape, definition["oneOf"])
        elif info == "Value":
            shape.kind = _PRIMITIVES.get(definition.get("type", ""), "raw")
        shape.fields.update({name: self._referred(each) for name, each in references.items()})
        return shape

    def _fill_enum(self, shape: TypeInfo, variants: list[str | Json]) -> None:
        shape.kind = "enum"
        for variant in variants:
            definition = {"long_name": variant} if isinstance(variant, str) else variant
            name = definition.get("long_name") or definition["title"]
            shape.fields[name] = Field(self._fill(TypeInfo("", "unit"), definition))
        if shape.path.startswith("core::option::Option<"):
            shape.kind, shape.fields = "option", {"item": shape.fields["Some"].shape.fields["0"]}
