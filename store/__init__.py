"""All of unlure's state, in PostgreSQL: a module for each noun, and no SQL anywhere else."""
