"""`make bench`: unlure beside bare IMAP clients. docs/performance.md has method and figures."""
