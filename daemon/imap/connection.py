"""Reach a server over verified TLS, and log in."""

import asyncio
import base64
import os
import socket
import ssl
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache

from daemon.imap import guard
from daemon.imap.failures import DisconnectedError, Failure, MailError, RefusedError
from daemon.imap.protocol import Protocol
from daemon.imap.wire import quote
from store.mailboxes import Account, Security


@lru_cache(maxsize=64)
def tls_context(ca_pem: str | None) -> ssl.SSLContext:
    """Shared, because each context costs about a megabyte. A given CA replaces the system's."""
    context = ssl.create_default_context(cadata=ca_pem)
    context.minimum_version = ssl.TLSVersion.TLSv1_2
    if ca_pem:
        # A self-signed certificate, such as Proton Bridge's, is its own root.
        context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    return context


async def connect(
    account: Account, timeout_seconds: float, allowed: Sequence[guard.Network] = ()
) -> Protocol:
    """A connection that is encrypted, verified, and ready for a login.

    `allowed` names the networks, beside public ones, that a guarded account may be in.
    """
    context = tls_context(account.ca_pem)
    implicit_tls = account.security is Security.TLS
    protocol = Protocol(timeout_seconds)
    try:
        with _network_errors_named():
            async with asyncio.timeout(timeout_seconds):
                hosts = await _checked(account, allowed) if account.guarded else [account.host]
                await _dial(protocol, hosts, account, context if implicit_tls else None)
            await protocol.greeted()
            if not implicit_tls:
                await _start_tls(protocol, context, account.host)
        await ask_capabilities(protocol)
    except BaseException:
        if protocol.transport is not None:
            protocol.transport.abort()
        raise
    return protocol


async def _checked(account: Account, allowed: Sequence[guard.Network]) -> list[str]:
    """Looked up anew for each connection, which then goes to one of these very addresses."""
    found = await asyncio.get_running_loop().getaddrinfo(
        account.host, account.port, type=socket.SOCK_STREAM
    )
    addresses = dict.fromkeys(str(entry[4][0]) for entry in found)
    if permitted := [address for address in addresses if guard.may_connect(address, allowed)]:
        return permitted
    raise MailError(Failure.PRIVATE_HOST, "The server has no public address.")


async def _dial(
    protocol: Protocol, hosts: list[str], account: Account, context: ssl.SSLContext | None
) -> None:
    for host in hosts:
        try:
            await asyncio.get_running_loop().create_connection(
                lambda: protocol,
                host,
                account.port,
                ssl=context,
                server_hostname=account.host if context else None,
            )
            return
        except OSError as error:
            if host == hosts[-1] or isinstance(error, ssl.SSLError):
                raise


async def ask_capabilities(protocol: Protocol) -> None:
    reply = await protocol.run("CAPABILITY", wanted=(b"CAPABILITY",))
    words = b" ".join(response.line for response in reply.responses).upper().split()
    protocol.capabilities = _shared(frozenset(word.decode("ascii", "replace") for word in words))


async def log_in(protocol: Protocol, login: str, password: str) -> None:
    if "LOGINDISABLED" in protocol.capabilities and "AUTH=PLAIN" in protocol.capabilities:
        await _authenticate(protocol, "PLAIN", f"\0{login}\0{password}")
    elif all(text.isascii() and text.isprintable() for text in (login, password)):
        await protocol.run("LOGIN", quote(login), quote(password))
    else:
        name, secret = login.encode(), password.encode()
        literals = (b"%b {%d}" % (name, len(secret)), secret)
        await protocol.run("LOGIN", f"{{{len(name)}}}", continuations=literals)
    await _introduce(protocol)


async def log_in_with_token(protocol: Protocol, login: str, token: str) -> None:
    await _authenticate(protocol, "XOAUTH2", f"user={login}\1auth=Bearer {token}\1\1")
    await _introduce(protocol)


async def _authenticate(protocol: Protocol, mechanism: str, message: str) -> None:
    encoded = base64.b64encode(message.encode())
    if "SASL-IR" in protocol.capabilities:
        await protocol.run("AUTHENTICATE", mechanism, encoded.decode())
    else:
        await protocol.run("AUTHENTICATE", mechanism, continuations=(encoded,))


async def _introduce(protocol: Protocol) -> None:
    await ask_capabilities(protocol)
    if "ID" in protocol.capabilities:
        # Some servers insist on a name. Ours would tell the provider of the user's illness.
        with suppress(RefusedError):
            await protocol.run("ID", '("name" "imap-client" "version" "1")')


async def _start_tls(protocol: Protocol, context: ssl.SSLContext, host: str) -> None:
    try:
        await protocol.run("STARTTLS")
    except RefusedError:
        raise MailError(
            Failure.TLS, "The server refused STARTTLS, and a password never travels in clear."
        ) from None
    async with asyncio.timeout(protocol.timeout_seconds):
        protocol.transport = await asyncio.get_running_loop().start_tls(
            protocol.transport, protocol, context, server_hostname=host
        )


@lru_cache(maxsize=64)
def _shared(capabilities: frozenset[str]) -> frozenset[str]:
    """One copy for all connections to the same kind of server."""
    return capabilities


@contextmanager
def _network_errors_named() -> Iterator[None]:
    """In words of our own, since the system's quote the host."""
    try:
        yield
    except ssl.SSLCertVerificationError as error:
        cause = error.verify_message.split(",")[0]
        raise MailError(Failure.TLS, f"The server's certificate is not trusted: {cause}.") from None
    except ssl.SSLError as error:
        if isinstance(error, ssl.SSLEOFError):
            raise DisconnectedError(Failure.OUTAGE, "The connection was lost.") from None
        raise MailError(Failure.TLS, f"The TLS handshake failed ({error.reason}).") from None
    except (socket.gaierror, UnicodeError):
        raise DisconnectedError(Failure.OUTAGE, "The server's name is not in DNS.") from None
    except TimeoutError:
        raise DisconnectedError(Failure.OUTAGE, "The server did not answer in time.") from None
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else "the connection failed"
        raise DisconnectedError(Failure.OUTAGE, f"The server cannot be reached: {cause}.") from None
