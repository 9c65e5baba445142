"""Reading, editing and writing binary glTF."""
import json
import struct
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Iterator

Json = dict[str, Any]

HEADER = struct.Struct("<4sIII4s")
WIDTHS = {"SCALAR": 1, "VEC3": 3}
# No object of a file mentions this extension, although the file needs it.
QUANTIZATION = "KHR_mesh_quantization"


@dataclass
class Glb:
    json: Json
    binary: bytearray = field(default_factory=bytearray)

    @staticmethod
    def parse(content: bytes) -> "Glb":
        end = HEADER.size + HEADER.unpack_from(content)[3]
        return Glb(json.loads(content[HEADER.size:end]), bytearray(content[end + 8:]))

    def all(self, kind: str) -> list[Json]:
        return self.json.get(kind, [])

    def roots(self) -> list[int]:
        return self.all("scenes")[self.json.get("scene", 0)].get("nodes", [])

    def add(self, kind: str, item: Json) -> int:
        self.json.setdefault(kind, []).append(item)
        return len(self.json[kind]) - 1

    def view(self, index: int) -> bytes:
        view = self.json["bufferViews"][index]
        start = view.get("byteOffset", 0)
        return bytes(self.binary[start:start + view["byteLength"]])

    def floats(self, index: int) -> list[float]:
        """The numbers of an accessor of keyframes."""
        accessor = self.json["accessors"][index]
        count = accessor["count"] * WIDTHS[accessor["type"]]
        return list(struct.unpack_from(f"<{count}f", self.view(accessor["bufferView"]), accessor.get("byteOffset", 0)))

    def samplers(self) -> list[Json]:
        return [sampler for clip in self.all("animations") for sampler in clip["samplers"]]

    def replace_floats(self, samplers: list[Json], key: str, numbers: list[float]) -> None:
        """Changes the input or output that these samplers share. It is copied only if something else uses it too."""
        index = samplers[0][key]
        accessor = self.json["accessors"][index]
        if sum(each[key] == index for each in self.samplers()) > len(samplers):
            accessor = dict(accessor)
            index = self.add("accessors", accessor)
            for sampler in samplers:
                sampler[key] = index
        content = struct.pack(f"<{len(numbers)}f", *numbers)
        if sum(each.get("bufferView") == accessor["bufferView"] for each in self.all("accessors")) > 1:
            self.binary += bytes(-len(self.binary) % 4)
            view = {"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(content)}
            accessor.update(bufferView=self.add("bufferViews", view), byteOffset=0)
        start = self.json["bufferViews"][accessor["bufferView"]].get("byteOffset", 0) + accessor.get("byteOffset", 0)
        self.binary[start:start + len(content)] = content
        if "min" in accessor:
            stored, width = self.floats(index), WIDTHS[accessor["type"]]
            columns = [stored[i::width] for i in range(width)]
            accessor.update(min=[min(each) for each in columns], max=[max(each) for each in columns])

    def change_keyframes(self, nodes: set[int], path: str, change: Callable[[list[float], bool], list[float]]) -> None:
        """Rewrites the translation or scale of these nodes in every clip. `change` is told whether it is a spline."""
        for clip in self.all("animations"):
            for channel in clip["channels"]:
                if channel["target"].get("node") in nodes and channel["target"]["path"] == path:
                    sampler = clip["samplers"][channel["sampler"]]
                    if sum(each["sampler"] == channel["sampler"] for each in clip["channels"]) > 1:
                        sampler, channel["sampler"] = dict(sampler), len(clip["samplers"])
                        clip["samplers"].append(sampler)
                    numbers = change(self.floats(sampler["output"]), sampler.get("interpolation") == "CUBICSPLINE")
                    self.replace_floats([sampler], "output", numbers)

    def has_compressed_keyframes(self) -> bool:
        """Whether any keyframes are compressed, which `floats` cannot read."""
        accessors = [self.json["accessors"][sampler[key]] for sampler in self.samplers() for key in ("input", "output")]
        return any(self.json["bufferViews"][each["bufferView"]].get("extensions") for each in accessors)

    def to_bytes(self) -> bytes:
        if self.binary:
            # With meshopt, a second buffer without bytes stands for the decoded data.
            self.json["buffers"] = [{"byteLength": len(self.binary)}, *self.all("buffers")[1:]]
        self._list_extensions()
        for owner in [*self.all("scenes"), *self.all("nodes"), self.json]:
            for key in [key for key, value in owner.items() if value in ([], {})]:
                del owner[key]
        text = json.dumps(self.json, sort_keys=True, separators=(",", ":"), allow_nan=False).encode()
        text += b" " * (-len(text) % 4)
        binary = bytes(self.binary) + bytes(-len(self.binary) % 4)
        rest = struct.pack("<I4s", len(binary), b"BIN\0") + binary if binary else b""
        return HEADER.pack(b"glTF", 2, HEADER.size + len(text) + len(rest), len(text), b"JSON") + text + rest

    def _list_extensions(self) -> None:
        used = {name for each in objects_in(self.json) for name in each.get("extensions", {})}
        used.update({QUANTIZATION}.intersection(self.json.get("extensionsUsed", [])))
        self.json["extensionsUsed"] = sorted(used)
        self.json["extensionsRequired"] = sorted(used.intersection(self.json.get("extensionsRequired", [])))


def objects_in(value: Any) -> Iterator[Json]:
    """Yields every JSON object at any depth, except the artist's own data in extras."""
    if isinstance(value, dict):
        yield value
        for key, item in list(value.items()):
            if key != "extras":
                yield from objects_in(item)
    elif isinstance(value, list):
        for item in value:
            yield from objects_in(item)


def read_json(file: Path) -> Json:
    """Reads only the JSON chunk of a .glb. Returns an empty dict for a missing or corrupt file."""
    try:
        with file.open("rb") as stream:
            magic, _, _, length, _ = HEADER.unpack(stream.read(HEADER.size))
            content = json.loads(stream.read(length)) if magic == b"glTF" else {}
    except (OSError, ValueError, struct.error):
        return {}
    return content if isinstance(content, dict) else {}
