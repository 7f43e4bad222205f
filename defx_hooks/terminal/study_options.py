"""Find the studies that a command works on, from its options."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.git import under_pre_commit
from defx_hooks.core.paths import absolute as absolute
from defx_hooks.core.text import listed
from defx_hooks.study import config
from defx_hooks.study.config import Config
from defx_hooks.study.discovery import Finder
from defx_hooks.study.model import Study
from defx_hooks.terminal import console

StudyRoots = dict[Path, Path | None]  # each study's folder, with its configuration file if it has one


def every_study(
    options: Namespace, paths: Sequence[Path] = (), note: Callable[[str], None] = console.note
) -> list[Study]:
    """The studies that these files may belong to. With no files, the study that we are in and those below it."""
    if options.config or options.workbook or options.programs:
        return [one_study(options, note=note)]
    finder = Finder(note)
    roots, nearby = _roots_of(paths, finder), _nearby(finder)
    if not paths or not (roots or any(nearby.values())):
        roots = nearby
    if not under_pre_commit():  # a commit holds nothing from such a place
        for folder in filter(Path.is_dir, paths or [Path.cwd()]):
            finder.warn_of_unread_studies(folder, [*roots, *nearby])
    studies = {folder: study_in(folder, file, options, finder) for folder, file in roots.items()}
    # Another study may have the files too, among its programs or its sources.
    for folder, file in nearby.items():
        if folder not in studies and (file or any(path.is_relative_to(folder) for path in paths)):
            try:
                studies[folder] = study_in(folder, file, options, finder)
            except DefxError as error:
                if not roots:
                    raise
                note(f"Another study was not checked: {error}")  # its fault must not stop this commit
    return [studies[folder] for folder in sorted(studies)]


def one_study(options: Namespace, needs_programs: bool = True, note: Callable[[str], None] = console.note) -> Study:
    """The study that the current folder is in, or else the only one near it."""
    finder = Finder(note)
    if file := options.config or finder.config_above(Path.cwd()):
        return study_in(absolute(file).parent, file, options, finder)
    roots: StudyRoots = {finder.top: None} if options.workbook and options.programs else _nearby(finder)
    if len(roots) > 1 and options.workbook and not needs_programs:  # the workbook tells which study is meant, if any
        around = [folder for folder in roots if absolute(options.workbook).is_relative_to(folder)]
        roots = {max(around): roots[max(around)]} if around else {finder.top: None}
    if len(roots) > 1:
        configs = (shown(folder / config.NAME) for folder in roots)
        raise DefxError(f"there are several studies, {listed(configs)}; name one with --config")
    return study_in(*roots.popitem(), options, finder)


def _roots_of(paths: Sequence[Path], finder: Finder) -> StudyRoots:
    """The studies that these paths are in, and those below a path that is a folder."""
    roots: StudyRoots = {}
    for folder in {path if path.is_dir() else path.parent for path in paths}:
        own = [*filter(None, [finder.config_above(folder)]), *(finder.configs_below(folder) if folder in paths else ())]
        roots |= {file.parent: file for file in own}
        if not own and not folder.is_relative_to(finder.top):
            roots[repository.top if (repository := finder.repository(folder)) else folder] = None
    return roots


def _nearby(finder: Finder) -> StudyRoots:
    """The studies that the current folder is in or above. If there are none, all those in the repository."""
    here = Path.cwd()
    found = sorted({*filter(None, [finder.config_above(here)]), *finder.configs_below(here)})
    if not found and (found := finder.configs_below(finder.top)) and finder.workbooks(Config(here)):
        return {here: None}  # a study with no configuration, beside others that have one
    return {file.parent: file for file in found} or {finder.top: None}


def study_in(folder: Path, file: Path | None, options: Namespace, finder: Finder) -> Study:
    """The study with this configuration file, or with none. The options override the file."""
    cache = Cache(None if options.no_cache else folder)
    settings = config.load(absolute(file), cache) if file else Config(folder)
    if options.workbook:
        settings = settings._replace(workbook=absolute(options.workbook))
    if options.programs:
        folders = tuple(map(absolute, options.programs))
        settings = settings._replace(programs=folders, named_folders=folders)
    if options.encoding:
        settings = settings._replace(encoding=config.checked_encoding(options.encoding, "--encoding"))
    return Study(settings, finder, cache, since=getattr(options, "since", None))
