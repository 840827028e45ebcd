import typer

from store.keysource import new_key_text

app = typer.Typer(add_completion=False, no_args_is_help=True)


@app.callback()
def key() -> None:
    """Make and change the encryption key."""


@app.command()
def generate() -> None:
    """Print a new key. Nothing is changed."""
    print(new_key_text())
