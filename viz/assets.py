"""The player's script and styles, and the libraries that come inside pyvis and plotly."""

from __future__ import annotations

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

PLAYER = Path(__file__).resolve().parent / "player"
# These go first, since the other sheets override them.
_BASE_SHEETS = ("player.css", "tabs.css", "timeline.css")
_IMPORT = re.compile(r'^import \{([^}]*)\} from "([^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function|class|const) (\w+))", re.MULTILINE)
_DOC_COMMENT = re.compile(r"^ */\*\*(?:(?!\*/).)*\*/\n", re.MULTILINE | re.DOTALL)


def _package_folder(name: str) -> Path:
    """Found without importing the package, which for pyvis would import IPython."""
    spec = find_spec(name)
    assert spec and spec.origin
    return Path(spec.origin).parent


def vis_network_file() -> Path:
    return _package_folder("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"


def plotly_file() -> Path:
    return _package_folder("plotly") / "package_data" / "plotly.min.js"


@cache
def styles() -> str:
    base = [PLAYER / name for name in _BASE_SHEETS]
    sheets = [*base, *sorted(set(PLAYER.rglob("*.css")) - set(base))]
    return "\n".join(sheet.read_text(encoding="utf-8") for sheet in sheets)


@cache
def script(entry: str) -> str:
    """A module of the player with all that it imports, as one expression for its exports.

    Browsers will not import modules from a file on disk, so they are joined here. That asks of
    them only `import { a } from "./b.js"`, `export function|class|const`, and no cycles.
    """
    modules: dict[Path, str] = {}

    def add(path: Path) -> str:
        name = path.relative_to(PLAYER.parent).as_posix()
        if path not in modules:
            source = _DOC_COMMENT.sub("", path.read_text(encoding="utf-8"))
            source = _IMPORT.sub(
                lambda found: f"const {{{found[1]}}} = {add((path.parent / found[2]).resolve())};",
                source,
            )
            exports = ", ".join(found[2] for found in _EXPORT.finditer(source))
            body = _EXPORT.sub(r"\1", source)
            modules[path] = f'modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();'
        return f'modules["{name}"]'

    exported = add((PLAYER / entry).resolve())
    joined = "\n".join(modules.values())
    return f'(() => {{\n"use strict";\nconst modules = {{}};\n{joined}\nreturn {exported};\n}})()'
