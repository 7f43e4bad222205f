"""Two people edit tags and cells, sync, commit, branch and merge. Every text that they type is different."""

import random
from itertools import count

import pytest

from tests.conftest import Folder
from tests.sync.amendments import Amendments

NAMES = ["ADSL.AGE", "ADSL.SAFFL"]
STEPS = 40


class Person:
    def __init__(self, path, chance, numbers):
        self.folder, self.chance, self.numbers = Folder(path), chance, numbers
        self.work = {name: Amendments(self.folder, f"{name[5:].lower()}.sas") for name in NAMES}
        self.synced = set()  # the texts that this person's own sync wrote last, while no other commit came in
        self.in_own_cells = set()
        self.in_tags, self.in_cells = {"first"}, {"first"}  # every text that either person has seen there

    def texts(self):
        found = {name: (work.in_tag(name), work.in_cell(name)) for name, work in self.work.items()}
        self.in_tags.update(tag for tag, _ in found.values())
        self.in_cells.update(cell for _, cell in found.values())
        return found

    def edit_tag(self):
        name = self.chance.choice(NAMES)
        self.work[name].tag(f"tag {next(self.numbers)}", name)

    def edit_cell(self):
        name = self.chance.choice(NAMES)
        self.work[name].cell(f"cell {next(self.numbers)}", name)

    def sync(self, *options):
        before = self.texts()
        self.work[NAMES[0]].sync(*options)
        for name, (tag, cell) in self.texts().items():
            old = before[name][1]
            assert tag == before[name][0]
            assert cell == old or (cell == tag and (old in self.in_tags or options)), "a typed cell was lost"
            if old in self.synced or options:
                assert cell == tag, "only the tag changed, and it was not written"
            self.synced.update({cell} - {old})

    def force(self):
        self.sync("--force")

    def update(self):
        before = self.texts()
        assert self.folder.defx("adopt", "--update").code == 0
        for name, (tag, cell) in self.texts().items():
            old = before[name][0]
            assert cell == before[name][1]
            assert tag == old or (tag == cell and old in self.in_cells), "a typed tag was lost"

    def commit(self):
        self.folder.commit()

    def amend(self):
        self.folder.git("commit", "-q", "-a", "--amend", "--allow-empty", "-m", "Again")

    def branch(self):
        self.commit()
        self.folder.git("switch", "-q", "-c", f"topic{next(self.numbers)}")

    def merge(self):
        """Take the other's last commit. Either tag may win a conflict; at one of cells, the merge is given up."""
        self.commit()
        self.folder.git("fetch", "-q", self.other.folder.path, "HEAD")
        before = self.texts()
        if self.folder.run("git", "merge", "-m", "Merge", "FETCH_HEAD").code:
            conflicts = self.folder.git("diff", "--name-only", "--diff-filter=U").split()
            for program in set(conflicts) - {"define.xlsx"}:
                self.folder.git("checkout", self.chance.choice(["--ours", "--theirs"]), program)
            if "define.xlsx" in conflicts and self.folder.defx("merge").code:
                self.folder.git("merge", "--abort")
                return
            self.commit()
        self.synced.clear()
        for name, (_, cell) in self.texts().items():
            old = before[name][1]
            if cell != old and old not in self.in_tags:
                assert old in self.other.in_own_cells, "a typed cell was lost in a merge"


ACTIONS = (
    ["edit_tag"] * 3 + ["edit_cell", "update", "commit", "merge"] * 2 + ["sync"] * 4 + ["force", "amend", "branch"]
)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_no_typed_text_disappears_unless_somebody_asks(study, monkeypatch, seed):
    chance, numbers = random.Random(seed), count()
    one, two = (Person(study.path.with_name(name), chance, numbers) for name in ("study", "clone"))
    study.commit()
    for name in NAMES:
        one.work[name].tag("first", name)
    one.work[NAMES[0]].sync()
    if seed % 2:  # no commit shows this tag and its cell agreeing
        one.edit_cell()
        one.in_own_cells.update(cell for _, cell in one.texts().values())
    study.commit()
    study.git("clone", "-q", ".", two.folder.path)
    one.other, two.other = two, one
    two.in_tags, two.in_cells = one.in_tags, one.in_cells
    for step in range(STEPS + 2):
        person = chance.choice([one, two]) if step < STEPS else (one, two)[step - STEPS]
        monkeypatch.chdir(person.folder.path)
        action = chance.choice(ACTIONS) if step < STEPS else "sync"
        print(person.folder.path.name, action, person.texts())
        getattr(person, action)()
        person.in_own_cells.update(cell for _, cell in person.texts().values())
