"""IMAP, from bytes up: `wire`, `protocol`, `connection`, `session`, `folders`."""
