"""The files under the folders and globs that a user gives, without what a project's tools put there."""

from __future__ import annotations

import glob
import os
from collections.abc import Collection, Iterator
from pathlib import Path, PurePath

from termhouse.errors import TermhouseError
from termhouse.folder.settings import FILE_NAME
from termhouse.formats.readers.inputs import explaining, is_hidden
from termhouse.formats.readers.model import Report

_LIBRARIES = {"node_modules", "bower_components", "site-packages", "__pycache__", "Pods", "Carthage", "DerivedData"}
# Translators have folders named `target` and `vendor` too, so these count only beside a project's build file.
_BUILT = {"bin", "build", "coverage", "deps", "dist", "obj", "out", "target", "third_party", "vendor"}
_BUILD_FILES = (
    "package.json", "pom.xml", "build.gradle", "build.gradle.kts", "Cargo.toml", "composer.json", "Gemfile", "go.mod",
    "pyproject.toml", "setup.py", "pubspec.yaml", "CMakeLists.txt", "mix.exs", ".csproj", ".vbproj", ".sln",
)  # fmt: skip
_LITTER = (".git", ".DS_Store", "__MACOSX")
OF_TOOLS = "a folder of libraries or of built files"


def expand(given: str, base: Path, report: Report) -> Iterator[tuple[Path, bool]]:
    """Each file, and whether the user named it, which makes an unknown extension no reason to ignore it."""
    pattern = os.path.expanduser(given)  # noqa: PTH111 (pathlib's fails on a name such as ~draft.tsv)
    with explaining(str(base / pattern)):
        exists = (base / pattern).exists()
    matches = [pattern] if exists else sorted(glob.glob(pattern, root_dir=base, recursive=True))  # noqa: PTH207
    if not matches:
        problem = "matches no file" if set("*?[") & set(pattern) else "does not exist"
        raise TermhouseError(f"{base / pattern} {problem}.")
    for match in matches:
        path = base / match
        if folder := library_in(PurePath(match), PurePath(pattern).parts):
            report.left_out.append((str(base / folder), OF_TOOLS))
        elif path.is_dir():
            yield from ((file, False) for file in files_in(path, report))
        elif exists or not is_hidden(path.name):
            yield path, exists or not pattern.endswith("*")


def library_in(path: PurePath, wanted: Collection[str] = ()) -> PurePath | None:
    """The folder of libraries that a path leads through, unless it is one of those `wanted`."""
    places = [at for at, name in enumerate(path.parts) if name in _LIBRARIES and name not in wanted]
    return PurePath(*path.parts[: places[0] + 1]) if places else None


def files_in(folder: Path, report: Report) -> Iterator[Path]:
    """The visible files under a folder, by name. The report gets what is passed over."""

    def fail(error: OSError) -> None:
        raise error

    with explaining(str(folder)):
        for parent, folders, names in os.walk(folder, onerror=fail):
            in_project = any(name.endswith(_BUILD_FILES) for name in names)
            reasons = {name: _reason_to_pass(Path(parent, name), in_project, True) for name in folders}
            reasons |= {name: _reason_to_pass(Path(parent, name), in_project, False) for name in names}
            for name, reason in sorted(reasons.items()):
                if reason and name not in _LITTER:
                    report.left_out.append((str(Path(parent, name)), reason))
            folders[:] = sorted(name for name in folders if not reasons[name])
            yield from (Path(parent, name) for name in sorted(names) if not reasons[name])


def _reason_to_pass(path: Path, in_project: bool, is_folder: bool) -> str:
    if is_hidden(path.name):
        return "hidden"
    if not is_folder:
        return "" if path.is_file() else "a broken link, or no ordinary file"
    if path.is_symlink():
        return "a link to a folder; add that folder itself"
    if path.name in _LIBRARIES or (in_project and path.name in _BUILT) or os.path.exists(path / "pyvenv.cfg"):  # noqa: PTH110
        return OF_TOOLS
    # A new warehouse has its cache before it has its settings.
    is_warehouse = any(os.path.exists(path / name) for name in (FILE_NAME, "cache/files/pairs"))  # noqa: PTH110
    return "a warehouse" if is_warehouse else ""
