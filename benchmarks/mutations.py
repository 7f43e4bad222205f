"""Make small random changes to lineage/ and the three readers, and count those that their tests notice.

    python benchmarks/mutations.py [--count 40] [--seed 1]
    python benchmarks/mutations.py --all lineage/relations --seconds 3 > missed.txt
    python benchmarks/mutations.py --all lineage/relations --again missed.txt --tests tests/cases

A change turns a comparison round, drops one operand of AND or OR, or takes one branch of a conditional expression.
Each is put into a copy of the project behind a switch. The tests run once with all switches off, to see in which of
them each change would give another value. Then those run again with its switch on, until one fails. Needs the `test`
extra, and a system with `fork`.
"""

import argparse
import ast
import builtins
import copy
import multiprocessing
import os
import random
import re
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import libcst  # noqa: F401 - loaded once, and not by each process
import pytest
from _pytest.runner import runtestprotocol

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = "lineage", "languages/sas", "languages/r", "languages/python"
TESTS = "tests/cases", "tests/languages", "tests/lineage", "tests/rules/code", "tests/trace"
SLOW_TESTS = "thousands", "test_long_programs", "lacks_any_words", "any_text", "stay_small", "too_much"
OPPOSITES = {
    ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is,
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt,
}  # fmt: skip


class Change(NamedTuple):
    file: Path
    place: ast.expr
    old: ast.expr  # the place, or a part of it
    new: ast.expr

    def __str__(self):
        text = f"{self.file}:{self.old.lineno}: {ast.unparse(self.old)}  ->  {ast.unparse(self.new)}"
        return text if self.old is self.place else f"{text}  in  {ast.unparse(self.place)}"


def changes_at(file, place):
    if isinstance(place, ast.Compare):
        turned = copy.deepcopy(place)
        turned.ops[0] = OPPOSITES[type(place.ops[0])]()
        return [Change(file, place, place, turned)]
    if isinstance(place, ast.BoolOp):
        return [Change(file, place, each, ast.Constant(isinstance(place.op, ast.And))) for each in place.values]
    return [Change(file, place, place.test, ast.Constant(value)) for value in (True, False)]


def parsed(paths):
    """The tree of each file that is one of these paths in the package, or below one."""
    places = [Path("defx_hooks", path) for path in paths]
    files = sorted(file for place in places for file in ([place] if place.is_file() else place.rglob("*.py")))
    return {file: ast.parse(file.read_bytes()) for file in files}


def chosen_changes(trees, options):
    kinds = ast.Compare, ast.BoolOp, ast.IfExp
    places = [(file, node) for file, tree in trees.items() for node in ast.walk(tree) if isinstance(node, kinds)]
    if not options.all:
        chance = random.Random(options.seed)
        return [chance.choice(changes_at(*place)) for place in chance.sample(places, options.count)]
    changes = [change for place in places for change in changes_at(*place)]
    if options.again is None:
        return changes
    listed = without_line_numbers(options.again)
    return [change for change in changes if f"{without_line_numbers(str(change))}\n" in listed]


def without_line_numbers(text):
    return re.sub(r"\.py:\d+:", ".py:", text)


class Planter(ast.NodeTransformer):
    """Writes `new if switches.on == number else switches.passed(number, old)` in place of some expressions."""

    def __init__(self, changes):
        self.changes = defaultdict(list)
        for number, change in enumerate(changes):
            self.changes[change.old].append((number, change.new))

    def visit(self, node):
        self.generic_visit(node)
        for number, new in self.changes.get(node, ()):
            switch = ast.parse(f"0 if switches.on == {number} else switches.passed({number})", mode="eval").body
            switch.body = new
            switch.orelse.args.append(node)
            node = switch
        return node


class Switches:
    def __init__(self, changes):
        self.on, self.differing = None, set()
        self.constants = [getattr(change.new, "value", None) for change in changes]
        self.are_results = [change.old in getattr(change.place, "values", ())[-1:] for change in changes]

    def passed(self, number, value):
        """Notes whether the change would give another value here. Of all but a last operand, only the truth counts."""
        if self.on is None and (value if self.are_results[number] else bool(value)) is not self.constants[number]:
            self.differing.add(number)
        return value


def in_own_process(function, *arguments):
    """So that nothing stays in a cache from one run to the next. None if it loops for ever, or crashes."""
    results, end = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=lambda: end.send(function(*arguments)))
    process.start()
    end.close()
    try:
        return results.recv()
    except EOFError:
        return None
    finally:
        process.kill()


def fails(test):
    return any(report.failed for report in runtestprotocol(test, log=False))


class Runner:
    """A plugin that takes over pytest's loop."""

    def __init__(self, changes, switches, most_seconds):
        self.changes, self.switches, self.most_seconds = changes, switches, most_seconds
        self.descriptions = list(map(str, changes))  # before the switches are put in
        self.tests, self.seconds = [], []

    def first_run(self):
        """For each change, the positions of the tests in which it makes a difference; and the time of each test."""
        found, seconds = defaultdict(list), []
        for position, test in enumerate(self.tests):
            self.switches.differing.clear()
            start, has_failed = time.process_time(), fails(test)
            seconds.append(time.process_time() - start)
            if has_failed:
                print(f"Left out, since it fails with no change: {test.nodeid}", flush=True)
                continue
            for number in self.switches.differing:
                found[number].append(position)
        return found, seconds

    def first_to_fail(self, number, positions):
        """How many of these tests ran, and the one that failed, if any."""
        self.switches.on = number
        for count, position in enumerate(positions):
            if time.process_time() > self.most_seconds:
                return count, None
            signal.setitimer(signal.ITIMER_PROF, 5 + 20 * self.seconds[position])  # ends a process that loops
            if fails(self.tests[position]):
                return count + 1, position
        return len(positions), None

    def missed_changes(self):
        differing, self.seconds = in_own_process(self.first_run)
        chance, finds = random.Random(0), Counter()
        for number, change in enumerate(self.changes):
            # First those that have noticed most, and then the quick ones. Chance parts the tests that are alike.
            own = sorted(differing[number], key=lambda each: (-finds[each], self.seconds[each] * chance.random()))
            result = in_own_process(self.first_to_fail, number, own) if own else (0, None)
            if result and result[1] is None:
                print(f"Missed by {result[0]} of {len(own)} tests: {self.descriptions[number]}", flush=True)
                yield change
            elif result:
                finds[result[1]] += 1

    def pytest_runtestloop(self, session):
        assert not session.testsfailed, "The tests cannot be collected."
        self.tests = [test for test in session.items if not any(word in test.nodeid for word in SLOW_TESTS)]
        missed = list(self.missed_changes())
        print(f"The tests noticed {len(self.changes) - len(missed)} of {len(self.changes)} changes.")
        per_place = Counter(change.place for change in self.changes)
        if len(per_place) < len(self.changes):
            share = 1 - sum(1 / per_place[change.place] for change in missed) / len(per_place)
            print(f"Of one random change in each place, that is {share:.1%}.")
        return True


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--all", nargs="+", metavar="PATH", help="every change in these files or folders")
    parser.add_argument("--again", type=lambda name: Path(name).read_text(), help="of those, what this output lists")
    parser.add_argument("--seconds", type=float, default=float("inf"), help="give up on a change after this long")
    parser.add_argument("--tests", nargs=argparse.REMAINDER, default=TESTS, help="all that follows is for pytest")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        project = shutil.copytree(ROOT, Path(scratch, "project"), ignore=shutil.ignore_patterns(".*"))
        os.chdir(project)
        sys.path.insert(0, str(project))
        trees = parsed(options.all or FOLDERS)
        changes = chosen_changes(trees, options)
        builtins.switches = switches = Switches(changes)
        runner, planter = Runner(changes, switches, options.seconds), Planter(changes)
        for file in {change.file for change in changes}:
            file.write_text(ast.unparse(planter.visit(trees[file])), encoding="utf-8")
        pytest.main(["-qq", "-s", "--tb=no", "-p", "no:cacheprovider", *options.tests], plugins=[runner])


if __name__ == "__main__":
    main()
