"""Get, renew and revoke OAuth tokens."""
