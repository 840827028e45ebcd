"""Connect a mailbox, change it, and withdraw it."""

import re
from uuid import UUID

from daemon import consent_text, login
from daemon.accounts import consent as consent_rules
from daemon.accounts import users
from daemon.accounts.servers import clean_address
from daemon.app import App
from daemon.errors import ConsentError, DuplicateError, NotFoundError, UsageError
from daemon.imap import providers
from daemon.imap.providers import Provider
from store import brakes, consent, keys, mailboxes
from store.mailboxes import APP_PASSWORD, Account, Mailbox, Mode

_MAX_PASSWORD = 1000


def clean_password(provider: Provider, password: str) -> str:
    """Spaces may be part of a password, so they go only where the rest has the provider's shape."""
    if (
        not password
        or len(password) > _MAX_PASSWORD
        or re.search("[\0\r\n\ud800-\udfff]", password)
    ):
        raise UsageError(f"A password is one line of 1 to {_MAX_PASSWORD} characters.")
    joined = "".join(password.split())
    shape = provider.grouped_password
    return joined if shape and re.fullmatch(shape, joined) else password


async def refuse_duplicate(app: App, user_name: str | None, address: str) -> None:
    user = await users.find(app, user_name)
    if user and await mailboxes.find(app.db, user_id=user.id, address=address):
        raise DuplicateError("That mailbox is connected already.")


async def connect(
    app: App,
    user_name: str | None,
    account: Account,
    provider: Provider,
    password: str,
    *,
    mode: Mode,
    consent_version: int | None,
    ip: str | None = None,
) -> Mailbox:
    """Consent first, then the login, and only then is the mailbox saved."""
    consent_rules.require_current(consent_version)
    password = clean_password(provider, password)
    await refuse_duplicate(app, user_name, account.address)
    (await login.log_in(app, account, provider.id, password)).close()
    # The person may have sat at a prompt while the key was rotated.
    await keys.refresh(app.db)
    user = await users.find_or_add(app, user_name)
    async with app.db.transaction() as tx:
        mailbox = await mailboxes.create(
            tx,
            user.id,
            account,
            provider=provider.id,
            auth_method=APP_PASSWORD,
            secret=password,
            mode=mode,
            consent_version=consent_text.VERSION,
        )
        if mailbox is None:
            raise DuplicateError("That mailbox is connected already.")
        await consent.record(tx, "grant", user.id, mailbox.id, consent_version, ip)
    return mailbox


async def find(app: App, address_or_id: str, user_name: str | None = None) -> Mailbox:
    user_id = None if user_name is None else (await users.require(app, user_name)).id
    if re.fullmatch(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", address_or_id):
        by_id = await mailboxes.get(app.db, UUID(address_or_id))
        found = [by_id] if by_id and user_id in (None, by_id.user_id) else []
    else:
        found = await mailboxes.find(app.db, user_id=user_id, address=clean_address(address_or_id))
    if not found:
        raise NotFoundError("That mailbox is not connected. See `unlure mailbox list`.")
    if len(found) > 1:
        raise UsageError("Several users have connected that address. Say whose with --user.")
    return found[0]


def require_consent(app: App, mailbox: Mailbox) -> None:
    if not consent_rules.is_valid(app.settings, mailbox):
        raise ConsentError("This mailbox has no valid consent, so unlure does not log in to it.")


async def change_login(app: App, mailbox: Mailbox, account: Account, password: str) -> None:
    """The old login stays unless the new one works."""
    require_consent(app, mailbox)
    password = clean_password(providers.by_id(mailbox.provider), password)
    (await login.log_in(app, account, mailbox.provider, password)).close()
    await keys.refresh(app.db)
    await mailboxes.set_login(app.db, mailbox.id, account, APP_PASSWORD, password)


async def change_mode(app: App, mailbox: Mailbox, mode: Mode) -> None:
    await mailboxes.set_mode(app.db, mailbox.id, mode)


async def release_brakes(app: App, mailbox: Mailbox) -> None:
    await brakes.release(app.db, mailbox.id)


async def withdraw(app: App, mailbox: Mailbox, ip: str | None = None) -> None:
    """Once this returns, no worker can begin anything new in the mailbox."""
    async with app.db.transaction() as tx:
        if await mailboxes.withdraw(tx, mailbox.id):
            version = mailbox.consent_version
            await consent.record(tx, "withdrawal", mailbox.user_id, mailbox.id, version, ip)
