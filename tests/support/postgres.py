import asyncio
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from uuid import uuid4

import asyncpg

from store.cluster import Cluster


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

    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="unlure-pg-"))
        self.running = False
        self.start()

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
        shutil.rmtree(self.folder)

    def url(self, name):
        return f"postgresql://unlure@/{name}?host={self.folder}/postgres"

    def new_database(self):
        name = f"test_{uuid4().hex}"
        sql(self.url("postgres"), f"CREATE DATABASE {name}")
        return self.url(name)
