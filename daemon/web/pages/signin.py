"""Sign in by a link. Opening it only shows a button, because mail scanners open links too."""

from starlette.responses import Response

from daemon.accounts import sessions
from daemon.web.routing import COOKIES, Pages
from daemon.web.visit import OPERATOR_COOKIE, USER_COOKIE, Visit

pages = Pages("anyone")
_LINK = sessions.SIGN_IN_PATH + "/{secret}"


@pages.get(_LINK)
async def invitation(visit: Visit) -> Response:
    if await sessions.link_works(visit.app, visit.request.path_params["secret"]):
        return visit.page("sign_in")
    # People come back by the link that they were sent.
    if (secret := visit.cookie(USER_COOKIE)) and await sessions.resume(visit.app, secret):
        return visit.redirect("/")
    visit.problem = None
    response = visit.page("signed_out", for_operator=False, link_is_spent=True)
    response.status_code = 410
    return response


@pages.post(_LINK, back=invitation)
async def sign_in(visit: Visit) -> Response:
    opened = await sessions.redeem_link(visit.app, visit.request.path_params["secret"])
    cookie = OPERATOR_COOKIE if opened.is_operators else USER_COOKIE
    if earlier := visit.cookie(cookie):
        await sessions.sign_out(visit.app, earlier)
    response = visit.redirect("/operator" if opened.is_operators else "/")
    visit.set_cookie(response, cookie, opened.secret, lasting="stay" in visit.form)
    return response


async def sign_out(visit: Visit) -> Response:
    """For the users' pages and the operators' alike."""
    cookie = COOKIES[visit.role or "user"]
    await sessions.sign_out(visit.app, visit.cookie(cookie) or "")
    response = visit.redirect("/operator" if visit.role == "operator" else "/", "signed-out")
    visit.set_cookie(response, cookie, "")
    return response
