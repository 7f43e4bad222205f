"""Make small random changes to lineage/ and the three readers, and count those that their tests notice.

    python benchmarks/mutations.py [--count 40] [--seed 1]

Each change is put into a copy of the project behind a switch. The tests run once with all switches off, to see which
of them reach each change. Then those run again with its switch on. Needs the `test` extra, and a system with `fork`.
"""

import argparse
import ast
import builtins
import copy
import multiprocessing
import os
import random
import shutil
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = "lineage", "languages/sas", "languages/r", "languages/python"
TESTS = "tests/cases", "tests/languages", "tests/lineage", "tests/rules/code", "tests/trace"
SLOW_TESTS = "thousands", "test_long_programs", "lacks_any_words", "any_text", "stay_small", "too_much"
MOST_SECONDS = 900  # for one change; after that it is taken to loop for ever
OPPOSITES = {
    ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is,
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt,
}  # fmt: skip


def mutated(original, chance):
    """Turn a comparison round, drop one operand of AND or OR, or take one branch of a conditional expression."""
    node = copy.deepcopy(original)
    if isinstance(node, ast.Compare):
        node.ops[0] = OPPOSITES[type(node.ops[0])]()
    elif isinstance(node, ast.BoolOp):
        node.values[chance.randrange(len(node.values))] = ast.Constant(isinstance(node.op, ast.And))
    else:
        node.test = ast.Constant(chance.random() < 0.5)
    return node


class Switches(ast.NodeTransformer):
    """Writes `changed if is_switched_on(number) else original` in place of some expressions."""

    def __init__(self, changes):
        self.changes = changes

    def visit(self, node):
        self.generic_visit(node)
        if node not in self.changes:
            return node
        number, changed = self.changes[node]
        return ast.IfExp(ast.parse(f"is_switched_on({number})", mode="eval").body, changed, node)


def plant(project, count, chance):
    """Put the changes into the files, and describe each."""
    files = sorted(file for folder in FOLDERS for file in (project / "defx_hooks" / folder).rglob("*.py"))
    trees = {file: ast.parse(file.read_bytes()) for file in files}
    kinds = ast.Compare, ast.BoolOp, ast.IfExp
    places = [(file, node) for file, tree in trees.items() for node in ast.walk(tree) if isinstance(node, kinds)]
    chosen = chance.sample(places, count)
    changes = {node: (number, mutated(node, chance)) for number, (_, node) in enumerate(chosen)}
    described = [
        f"{file.relative_to(project)}:{node.lineno}: {ast.unparse(node)}  ->  {ast.unparse(changes[node][1])}"
        for file, node in chosen
    ]
    for file in {file for file, _ in chosen}:
        file.write_text(ast.unparse(Switches(changes).visit(trees[file])), encoding="utf-8")
    return described


def in_own_process(function, *arguments):
    """So that nothing stays in a cache from one run to the next. None if it takes too long, or crashes."""
    results, end = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=lambda: end.send(function(*arguments)))
    process.start()
    end.close()
    try:
        return results.recv() if results.poll(MOST_SECONDS) else None
    except EOFError:
        return None
    finally:
        process.kill()


def fails(test):
    return any(report.failed for report in runtestprotocol(test, log=False))


class Runner:
    """A plugin that takes over pytest's loop."""

    def __init__(self, described):
        self.described, self.switched_on, self.reached = described, None, set()

    def is_switched_on(self, number):
        self.reached.add(number)
        return number == self.switched_on

    def tests_by_change(self, tests):
        found = defaultdict(list)
        for position, test in enumerate(tests):
            self.reached.clear()
            if fails(test):
                print(f"Left out, since it fails with no change: {test.nodeid}", flush=True)
                continue
            for number in self.reached:
                found[number].append(position)
        return found

    def survives(self, number, tests):
        self.switched_on = number
        random.Random(0).shuffle(tests)  # tests that are alike stand together
        return not any(map(fails, tests))

    def pytest_runtestloop(self, session):
        assert not session.testsfailed, "The tests cannot be collected."
        tests = [test for test in session.items if not any(word in test.nodeid for word in SLOW_TESTS)]
        reaching, noticed = in_own_process(self.tests_by_change, tests), 0
        for number, change in enumerate(self.described):
            own = [tests[position] for position in reaching[number]]
            if in_own_process(self.survives, number, own):
                print(f"{number + 1}. Missed by {len(own)} tests: {change}", flush=True)
            else:
                noticed += 1
        print(f"The tests noticed {noticed} of {len(self.described)} changes.")
        return True


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        project = shutil.copytree(ROOT, Path(scratch, "project"), ignore=shutil.ignore_patterns(".*"))
        runner = Runner(plant(project, options.count, random.Random(options.seed)))
        builtins.is_switched_on = runner.is_switched_on
        os.chdir(project)
        sys.path.insert(0, str(project))
        pytest.main(["-qq", "-s", "--tb=no", "-p", "no:cacheprovider", *TESTS], plugins=[runner])


if __name__ == "__main__":
    main()
