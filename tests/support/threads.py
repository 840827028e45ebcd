import asyncio
import threading


class LoopThread:
    """An event loop beside the test, for servers of our own."""

    def __init__(self):
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self._servers = []

    def run(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result()

    def listen(self, serve, ssl=None):
        """Serve on a free loopback port, and return it."""
        server = self.run(asyncio.start_server(serve, "127.0.0.1", ssl=ssl, backlog=512))
        self._servers.append(server)
        return server.sockets[0].getsockname()[1]

    def close(self):
        async def finish():
            for server in self._servers:
                server.close()
            others = asyncio.all_tasks() - {asyncio.current_task()}
            for task in others:
                task.cancel()
            await asyncio.gather(*others, return_exceptions=True)

        self.run(finish())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
