"""What git knows: earlier code, the tags that are stale, and confirmations."""
