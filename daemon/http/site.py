"""Put the routes together."""

from importlib.metadata import version

from fastapi import FastAPI, Request, Response
from fastapi.routing import APIRoute

from daemon import api
from daemon.api import failures
from daemon.app import App
from daemon.heartbeat import Heartbeat
from daemon.http.frame import Frame


def build_site(app: App, heartbeat: Heartbeat) -> FastAPI:
    site = FastAPI(
        title="unlure",
        version=version("unlure"),
        # Their pages would load scripts from other sites.
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=_function_name,
    )
    site.state.unlure, site.state.heartbeat = app, heartbeat
    site.add_middleware(Frame)
    for router in api.ROUTERS:
        site.include_router(router)
    for kind in failures.HANDLED:
        site.add_exception_handler(kind, _explain)
    return site


async def _explain(request: Request, error: Exception) -> Response:
    return failures.explain(error)


def _function_name(route: APIRoute) -> str:
    """It becomes the method's name in a generated client."""
    return route.name
