# Files are chosen by pattern, because pre-commit has no file type for xlsx and its types depend on letter case.
# `verbose` shows the warnings of a hook that passes.
# A hook with no `stages` would also run at a checkout or a pull, which must never rewrite a file.
- id: defx-check
  name: check DEFX tags
  description: Check DEFX tags against each other, the workbook and the code.
  entry: defx check
  language: python
  files: '(?i)\.(sas|inc|incl|include|mac|sasinc|src|txt|py|r|[rq]md|xls[xm]|defx\.yaml|defx-confirmed)$'
  require_serial: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: '3.2.0'
  verbose: true

# The same, with the R grammar. In an R study, give the other hooks this dependency too: they then share one installation.
- id: defx-check-r
  name: check DEFX tags
  description: Check DEFX tags against each other, the workbook and the code, in a study that has R programs.
  entry: defx check
  language: python
  additional_dependencies: ['.[r]']
  files: '(?i)\.(sas|inc|incl|include|mac|sasinc|src|txt|py|r|[rq]md|xls[xm]|defx\.yaml|defx-confirmed)$'
  require_serial: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: '3.2.0'
  verbose: true

# pre-commit passes no name for a deleted file, so the hooks below always run. defx-check cannot: with no names, it would
# report on the whole study at a commit that does not concern it.
- id: defx-check-deleted
  name: check DEFX tags after a deletion
  description: Check the whole study if the commit deletes a program, such as a macro that tagged variables use.
  entry: defx check --if-deleted
  language: python
  always_run: true
  pass_filenames: false
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: '3.2.0'
  verbose: true

- id: defx-sync
  name: sync DEFX tags into the workbook
  description: Write DEFX tags into define.xlsx, and stop the commit so that the change can be reviewed and added.
  entry: defx sync --fail-on-change
  language: python
  always_run: true
  pass_filenames: false
  stages: [pre-commit, manual]
  minimum_pre_commit_version: '3.2.0'
  verbose: true

- id: defx-xml
  name: keep define.xml current
  description: Write Define-XML from the workbook, and stop the commit if the file changed.
  entry: defx xml --fail-on-change
  args: [--output, define.xml]
  language: python
  additional_dependencies: ['.[xml]']
  always_run: true
  pass_filenames: false
  stages: [pre-commit, manual]
  minimum_pre_commit_version: '3.2.0'
  verbose: true

- id: defx-inventory
  name: keep the program inventory current
  description: Write each program's inputs, outputs and macros to a file, and stop the commit if the file changed.
  entry: defx inventory --fail-on-change
  args: [--output, inventory.md]
  language: python
  always_run: true
  pass_filenames: false
  stages: [pre-commit, manual]
  minimum_pre_commit_version: '3.2.0'
