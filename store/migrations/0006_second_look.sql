-- Looking inside a mail, and the second opinion.
SELECT;
