from typing import Annotated

import typer

from daemon.accounts import rules, users
from daemon.app import App
from daemon.cli.options import Json, UserName
from daemon.cli.output import print_json, print_table
from daemon.cli.runtime import with_app
from store.rules import Kind, Rule, of_user

app = typer.Typer(add_completion=False, no_args_is_help=True, help="Block or allow more.")


@app.command()
@with_app
async def add(
    unlure: App,
    kind: Kind,
    text: Annotated[str, typer.Argument(help="A domain or an address, a name, or a keyword.")],
    user: UserName = None,
    as_json: Json = False,
) -> None:
    """Add a rule. It applies from the next mail on."""
    owner = await (users.require if user else users.find_or_add)(unlure, user)
    rule = await rules.add(unlure, owner, kind, text)
    if as_json:
        print_json(_json(rule, active=True))
    else:
        print(f"Added the {kind} rule {str(rule.id)[:8]}: {rule.text}")


@app.command("list")
@with_app
async def list_(unlure: App, user: UserName = None, as_json: Json = False) -> None:
    """List a user's rules."""
    owner = await (users.require if user else users.find)(unlure, user)
    own = await of_user(unlure.db, owner.id) if owner else []
    active = rules.active_rules(own, unlure.settings.plan(owner.plan)) if owner else []
    if as_json:
        for rule in own:
            print_json(_json(rule, active=rule in active))
    elif own:
        print_table(
            ("ID", "KIND", "STATE", "TEXT"),
            ((str(r.id)[:8], r.kind, "active" if r in active else "paused", r.text) for r in own),
        )
    else:
        print("There are no rules. The built-in ones apply all the same.")


@app.command()
@with_app
async def remove(
    unlure: App,
    rule: Annotated[str, typer.Argument(help="Its id or its text.")],
    user: UserName = None,
    as_json: Json = False,
) -> None:
    """Remove a rule."""
    owner = await users.require(unlure, user)
    found = await rules.find(unlure, owner, rule)
    await rules.remove(unlure, owner, found)
    if as_json:
        print_json({"id": found.id, "removed": True})
    else:
        print(f"Removed the {found.kind} rule {str(found.id)[:8]}.")


def _json(rule: Rule, *, active: bool) -> dict[str, object]:
    return {"id": rule.id, "kind": rule.kind, "text": rule.text, "paused": not active}
