"""The user's own account: plan, export and erasure."""

from datetime import datetime
from typing import Literal
from uuid import UUID

from fastapi import Request
from fastapi.responses import StreamingResponse

from daemon.accounts import limits, privacy, tokens
from daemon.api.access import ClientIp, Me, Unlure, UserRoute, guarded_router
from daemon.api.connections import Revocation
from daemon.api.shapes import Model, errors
from daemon.app import App
from daemon.imap.folders import HOLDING_NAME
from store import users

router = guarded_router(UserRoute, "account")


class Limits(Model):
    custom_slots: int
    keywords: int
    body_keywords: bool
    all_lists: bool


class User(Model):
    id: UUID
    external_id: str
    plan: str
    limits: Limits
    created_at: datetime


class Erasure(Model):
    message: str
    held: int
    folder: str = HOLDING_NAME
    revocations: list[Revocation]


def shown_user(app: App, user: users.User) -> User:
    plan = Limits.model_validate(app.settings.plan(user.plan))
    return User(
        id=user.id, external_id=user.name, plan=user.plan, limits=plan, created_at=user.created_at
    )


@router.get("/user")
async def get_own_user(app: Unlure, me: Me) -> User:
    return shown_user(app, me)


@router.get(
    "/user/export",
    response_class=StreamingResponse,
    responses={200: {"content": {"application/json": {}, "text/csv": {}}}, **errors(429)},
)
async def export(app: Unlure, me: Me, format: Literal["json", "csv"] = "json") -> StreamingResponse:
    """All that is stored about the user. As CSV: date, sender and subject of blocked mail."""
    await limits.spend(app, me, "exports")
    return StreamingResponse(
        (privacy.export_csv if format == "csv" else privacy.export_json)(app, me),
        media_type="text/csv" if format == "csv" else "application/json",
        headers={"Content-Disposition": f'attachment; filename="export.{format}"'},
    )


@router.delete("/user")
async def erase_own_user(app: Unlure, me: Me, ip: ClientIp) -> Erasure:
    """Withdraw every connection, revoke all tokens, and erase all data."""
    return Erasure.model_validate(await privacy.erase(app, me, ip))


@router.delete("/user/token", status_code=204)
async def revoke_own_token(app: Unlure, request: Request) -> None:
    """Revoke the token that this request is made with."""
    await tokens.revoke(app, request.state.token.id)
