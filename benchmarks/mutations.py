"""Make small random changes to the code analysis, one at a time, and count those that the tests do not notice.

    python benchmarks/mutations.py [--count 60] [--seed 1]

It works on a copy of the project. Needs the packages of the `test` extra.
"""

import argparse
import ast
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES = [
    "lineage/*.py", "languages/sas/*/*.py", "languages/sas/[mnruvw]*.py", "rules/code/*.py", "study/code*.py",
    "study/*_code.py", "code/program_results.py", "history/tag_history.py", "history/stale_tags.py",
]  # fmt: skip
TESTS = [
    "tests/languages/sas",
    "tests/lineage",
    "tests/rules/code",
    "tests/inventory/test_names.py",
    "tests/study/test_code_reading.py",
]
OPPOSITES = {
    ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is,
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt,
}  # fmt: skip


def mutate(node, chance):
    """Turn a comparison round, drop one operand of AND or OR, or take one branch of a conditional expression."""
    if isinstance(node, ast.Compare):
        node.ops[0] = OPPOSITES[type(node.ops[0])]()
    elif isinstance(node, ast.BoolOp):
        node.values[chance.randrange(len(node.values))] = ast.Constant(isinstance(node.op, ast.And))
    else:
        node.test = ast.Constant(chance.random() < 0.5)


def targets(tree):
    return [node for node in ast.walk(tree) if isinstance(node, ast.Compare | ast.BoolOp | ast.IfExp)]


def is_noticed(copy):
    command = [sys.executable, "-B", "-m", "pytest", "-x", "-q", "-p", "no:cacheprovider", *TESTS]
    try:
        return subprocess.run(command, cwd=copy, capture_output=True, timeout=300).returncode != 0
    except subprocess.TimeoutExpired:
        return True


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=60)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    chance, survivors = random.Random(options.seed), 0
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(ROOT, Path(scratch, "project"), ignore=shutil.ignore_patterns(".*"))
        if is_noticed(copy):
            sys.exit("The tests fail with no change.")
        files = sorted({file for pattern in SOURCES for file in (copy / "defx_hooks").glob(pattern)})
        places = [(file, index) for file in files for index in range(len(targets(ast.parse(file.read_bytes()))))]
        for file, index in chance.sample(places, options.count):
            tree = ast.parse(original := file.read_bytes())
            node = targets(tree)[index]
            before = ast.unparse(node)
            mutate(node, chance)
            file.write_text(ast.unparse(tree), encoding="utf-8")
            if not is_noticed(copy):
                survivors += 1
                print(f"{file.relative_to(copy)}:{node.lineno}: {before}  ->  {ast.unparse(node)}", flush=True)
            file.write_bytes(original)
    print(f"The tests noticed {options.count - survivors} of {options.count} changes.")


if __name__ == "__main__":
    main()
