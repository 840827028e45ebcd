"""Mail and lists in files: read them, and judge them without a mailbox or a database."""
