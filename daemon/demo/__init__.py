"""`unlure demo`: the real daemon, a real IMAP server and a throwaway database, all on loopback."""
