"""What `defx init` works out: the studies in a folder, their first configuration, and their set-up in git."""
