"""Blender's end of `inBlender`."""
import json
import runpy
import sys
from pathlib import Path

import addon_utils
import bpy

sys.dont_write_bytecode = True
home, *source = sys.argv[sys.argv.index("--") + 1:]
sys.path[:0] = [str(Path(__file__).parent), *source]
bpy.ops.wm.read_homefile(use_empty=True)
if source and not addon_utils.enable("spawnwright", default_set=True):
    raise RuntimeError("The add-on could not be enabled.")
given = json.loads(Path(home, "given.json").read_text(encoding="utf-8"))
names = runpy.run_path(str(Path(home, "script.py")), {"bpy": bpy, "given": given})
Path(home, "result.json").write_text(json.dumps(names.get("result")), encoding="utf-8")
