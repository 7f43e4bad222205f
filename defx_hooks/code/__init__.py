"""A study's code: what each program does, which files it uses, and which part of it each tag describes."""
