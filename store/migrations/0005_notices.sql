-- Notices that a mailbox needs its user.
SELECT;
