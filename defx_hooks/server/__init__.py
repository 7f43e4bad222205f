"""`defx server`: the findings, traces and fixes of a study, for an editor."""
