"""The one page for operators. It names no user and no mailbox."""

from starlette.responses import Response

from daemon.accounts import community, status
from daemon.web.pages import signin
from daemon.web.routing import Pages
from daemon.web.visit import Visit
from store.community import pending

pages = Pages("operator")
QUEUE_SIZE = 50


@pages.get("/operator")
async def overview(visit: Visit) -> Response:
    queue = await pending(visit.app.db, QUEUE_SIZE + 1)
    return visit.page(
        "operator",
        overview=await status.overview(visit.app),
        queue=queue[:QUEUE_SIZE],
        has_more=len(queue) > QUEUE_SIZE,
    )


@pages.post("/operator/submissions/{id:uuid}", back=overview, at="queue")
async def review(visit: Visit) -> Response:
    approve = "approve" in visit.form
    await community.review(visit.app, visit.id, approve=approve)
    return visit.redirect("/operator", "approved" if approve else "rejected", "queue")


pages.post("/operator/sign-out", back=overview)(signin.sign_out)
