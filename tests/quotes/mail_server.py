"""An SMTP server on loopback that can be held up or made to refuse."""

import asyncio
import time
from contextlib import contextmanager
from email import message_from_bytes

from aiosmtpd.controller import Controller

from tests.site import free_port


class MailServer:
    def __init__(self):
        self.port = free_port()
        self.received, self.callers = [], 0
        self.is_held = False  # while true, no recipient gets an answer
        self.recipient_reply = "250 OK"
        self.accepting_seconds = 0

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.callers += 1
        while self.is_held:
            await asyncio.sleep(0.05)
        envelope.rcpt_tos.append(address)
        return self.recipient_reply

    async def handle_DATA(self, server, session, envelope):
        self.received.append(message_from_bytes(envelope.content))
        await asyncio.sleep(self.accepting_seconds)
        return "250 OK"


@contextmanager
def mail_server():
    server = MailServer()
    controller = Controller(server, hostname="127.0.0.1", port=server.port, server_hostname="localhost")
    controller.start()
    try:
        yield server
    finally:
        controller.stop()


def wait_until(condition, seconds=120):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "It did not happen in time."
        time.sleep(0.1)
