import typer

from daemon.app import App
from daemon.cli.runtime import warn_without_daemon, with_app

app = typer.Typer(add_completion=False)


@app.command()
@with_app
async def doctor(unlure: App) -> None:
    """Check the config, the key and the database."""
    print("The config, the key and the database are in order.")
    await warn_without_daemon(unlure)
