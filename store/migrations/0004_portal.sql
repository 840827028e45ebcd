-- The portal's sign-in links and sessions.
SELECT;
