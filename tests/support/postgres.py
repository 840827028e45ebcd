import asyncio
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from uuid import uuid4

import asyncpg

from store.cluster import Cluster
from tests.support.waiting import wait_for


def run(coroutine):
    """In a thread of its own, so that it works in async tests as well."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


def sql(url, query, *arguments):
    async def ask():
        connection = await asyncpg.connect(url)
        try:
            return await connection.fetch(query, *arguments)
        finally:
            await connection.close()

    return run(ask())


class Postgres:
    """A server that unlure is given by URL, as an operator's would be."""

    def __init__(self, durable=True):
        self.folder = Path(tempfile.mkdtemp(prefix="unlure-pg-"))
        self.running = False
        self.start()
        if not durable:
            sql(self.url("postgres"), "ALTER SYSTEM SET fsync = off")
            sql(self.url("postgres"), "SELECT pg_reload_conf()")

    def start(self):
        self._cluster = Cluster(self.folder)
        self._cluster.join()
        self.running = True

    def stop(self):
        self._cluster.leave()
        self.running = False

    def remove(self):
        if self.running:
            self.stop()
        wait_for(lambda: not (self.folder / "postgres/data/postmaster.pid").exists(), 120)
        shutil.rmtree(self.folder)

    def url(self, name):
        return f"postgresql://unlure@/{name}?host={self.folder}/postgres"

    def drop(self, url):
        name = url.partition("?")[0].rpartition("/")[2]
        sql(self.url("postgres"), f"DROP DATABASE {name} WITH (FORCE)")

    def new_database(self):
        name = f"test_{uuid4().hex}"
        sql(self.url("postgres"), f"CREATE DATABASE {name}")
        return self.url(name)
