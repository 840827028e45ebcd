from dataclasses import asdict, astuple
from typing import Annotated

import typer

from daemon.accounts import users
from daemon.app import App
from daemon.cli.options import Json
from daemon.cli.output import print_json, print_table
from daemon.cli.runtime import with_app
from store.users import everyone

app = typer.Typer(add_completion=False, no_args_is_help=True, help="Manage users.")


@app.command()
@with_app
async def add(
    unlure: App,
    name: str,
    plan: Annotated[str | None, typer.Option(help="A plan from the config.")] = None,
    as_json: Json = False,
) -> None:
    """Create a user, and print their token. It is shown only this once."""
    user = await users.add(unlure, name, plan)
    token = await users.issue_token(unlure, user)
    if as_json:
        print_json(asdict(user) | {"token": token})
    else:
        print(f"Created {user.name}, on the plan {user.plan}.\nToken: {token}")


@app.command("list")
@with_app
async def list_(unlure: App, as_json: Json = False) -> None:
    """List the users."""
    found = await everyone(unlure.db)
    if as_json:
        for user in found:
            print_json(asdict(user))
    else:
        print_table(("ID", "NAME", "PLAN", "SINCE"), (astuple(user) for user in found))
