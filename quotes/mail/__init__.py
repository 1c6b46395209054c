"""Mail to staff about a request, to a customer about an offer, and to both about its answer.

A view calls `queue` in the transaction that makes a mail due, and `dispatch` after it. A thread does the sending.
"""

from quotes.mail.outbox import erase, queue, send, stop_offers
from quotes.mail.sender import dispatch
from quotes.mail.transport import erase_files

__all__ = ["dispatch", "erase", "erase_files", "queue", "send", "stop_offers"]
