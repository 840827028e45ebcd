"""From what a person typed to the server and the login of their mailbox."""

import ipaddress
import re
import ssl
from contextlib import suppress
from dataclasses import dataclass

import idna

from daemon.accounts.text import tidy
from daemon.app import App
from daemon.errors import UsageError
from daemon.imap import providers
from daemon.imap.connection import tls_context
from daemon.imap.providers import Provider
from store.mailboxes import Account, Security

_PORTS = {Security.TLS: 993, Security.STARTTLS: 143}


@dataclass(frozen=True, slots=True, repr=False)
class ServerChoice:
    """What the person said of their server. Whatever is missing is looked up."""

    provider: str | None = None
    host: str | None = None
    port: int | None = None
    security: Security | None = None
    login: str | None = None
    ca_pem: str | None = None


def clean_address(text: str) -> str:
    text = tidy(text, "An address", 3, 320)
    bracketed = re.search(r"<([^<>]+)>", text)
    text = (bracketed[1] if bracketed else text).replace(" ", "").lower().removeprefix("mailto:")
    local, _, domain = text.rpartition("@")
    if not re.fullmatch(r'[^@<>",;]+', local):
        raise UsageError("That is not an e-mail address like name@example.org.", "not_an_address")
    return f"{local}@{clean_host(domain, 'not_an_address')}"


def clean_host(text: str, code: str = "not_a_host") -> str:
    text = tidy(text or "?", "A host", 1, 253).rstrip(".")
    with suppress(ValueError):
        return str(ipaddress.ip_address(text.strip("[]")))
    try:
        return idna.encode(text, uts46=True).decode()
    except UnicodeError:
        raise UsageError(f"{text} is not a domain name like mail.example.org.", code) from None


async def resolve(app: App, address: str, choice: ServerChoice) -> tuple[Account, Provider]:
    address = clean_address(address)
    local, _, domain = address.rpartition("@")
    host = clean_host(choice.host) if choice.host else None
    provider = (
        _chosen(choice.provider)
        or (providers.by_host(host) if host else None)
        or providers.by_domain(domain)
        or providers.by_id(providers.GENERIC)
    )
    host = host or provider.host
    if host is None:
        raise UsageError(f"The IMAP server of {domain} is not known. Name it.", "host_needed")
    security = choice.security or {143: Security.STARTTLS, 993: Security.TLS}.get(
        choice.port or 0, provider.security
    )
    port = choice.port or (provider.port if security is provider.security else _PORTS[security])
    login = local if provider.login == "local-part" else address
    if choice.login:
        login = tidy(choice.login, "A login", 1, 320)
    return Account(address, host, port, security, login, _checked_ca(choice.ca_pem)), provider


def _chosen(provider_id: str | None) -> Provider | None:
    known = providers.all_providers()
    if provider_id is not None and provider_id not in known:
        raise UsageError(f"There is no such provider. Choose one of {', '.join(known)}.")
    return known[provider_id] if provider_id and provider_id != providers.GENERIC else None


def _checked_ca(text: str | None) -> str | None:
    """Only the certificates: such a file may hold a private key too."""
    if text is None:
        return None
    blocks = re.findall(
        r"-----BEGIN CERTIFICATE-----[\sA-Za-z0-9+/=]+-----END CERTIFICATE-----", text
    )
    with suppress(ssl.SSLError, ValueError):
        if blocks and tls_context(pem := "\n".join(blocks)):
            return pem
    raise UsageError("The CA file holds no certificate in PEM form.")
