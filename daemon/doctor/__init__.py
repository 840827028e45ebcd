"""Check an installation and its mailboxes, change no mail, and say what to mend."""
