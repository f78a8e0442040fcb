"""A loopback relay before Redis, which plays a host that vanishes without closing its connections."""

import select
import socket
import struct
import threading
from contextlib import suppress

RESET_ON_CLOSE = struct.pack("ii", 1, 0)


class Relay:
    """`swallowed` is a command that never reaches Redis, while all else passes."""

    def __init__(self, redis_port):
        self.redis_port, self.is_away, self.boots, self.swallowed = redis_port, False, 0, None
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.port = self.listener.getsockname()[1]
        threading.Thread(target=self._accept, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()

    def vanish(self):
        self.is_away = True

    def come_back(self):
        """The host has forgotten its connections: each stays silent, and is reset when it is written to."""
        self.boots, self.is_away = self.boots + 1, False

    def _accept(self):
        with suppress(OSError):
            while True:
                threading.Thread(target=self._serve, args=(self.listener.accept()[0],), daemon=True).start()

    def _serve(self, client):
        boot = self.boots
        with client, suppress(OSError):
            with socket.create_connection(("127.0.0.1", self.redis_port)) as server:
                while not self.is_away and boot == self.boots:
                    for source in select.select([client, server], [], [], 0.02)[0]:
                        if not (data := source.recv(2**16)):
                            return
                        if not (self.swallowed and self.swallowed in data):
                            (server if source is client else client).sendall(data)
            while client.recv(2**16) and self.is_away:
                pass
            client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, RESET_ON_CLOSE)
