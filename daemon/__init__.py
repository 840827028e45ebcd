"""The process that watches mailboxes, and its faces. docs/architecture.md is the map."""
