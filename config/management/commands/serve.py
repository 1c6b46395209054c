import logging
import os
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from catalog.models import Shipped
from catalog.web import jobs
from config.middleware import database_outage
from config.server import connections, housekeeping, ports, shared_key, startup_lock, static_files, uploads, worker
from config.staff import first_account
from selector.cad import availability

logger = logging.getLogger("config.serve")

# The most that a worker starts. Most only ever wait for a body or a solid, so some always remain for other requests.
THREADS = uploads.AT_ONCE + jobs.MOST_ASIDE + 4 * connections.AT_ONCE


class Command(BaseCommand):
    help = "Migrate, seed new tables, and serve the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=2)

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        if workers < 1 or not 0 < port < 65536:
            raise CommandError("--workers must be at least 1, and --port from 1 to 65535.")
        if settings.HTTPS and not settings.TRUSTED_PROXIES:
            raise CommandError(
                "CRUCETA_HTTPS needs CRUCETA_TRUSTED_PROXIES: the address of the proxy that speaks HTTPS."
            )
        with ports.claimed(host, port) as address:
            self._serve(host, address, port, workers)

    def _serve(self, host: str, address: str, port: int, workers: int) -> None:
        name = "localhost" if address in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
        _allow_host(name)
        with availability.probed_meanwhile():
            link = self._prepare_database()
            static_files.collect()
        ports.check_free(host, port)  # another program may have taken it meanwhile
        self.stdout.write(f"Cruceta is at http://{name}:{port}/ and keeps its data in {settings.DATA_DIR}")
        if link:
            site = settings.SITE_URL or f"http://{name}:{port}"
            self.stdout.write(f"Create the first staff account with this one-time link:\n  {site}{link}")
        self.stdout.flush()
        logger.info("Started on port %s with %s workers and %s.", port, workers, connection.display_name)
        Granian(
            "config.wsgi:application",
            address=address,
            port=port,
            interface=Interfaces.WSGI,
            workers=workers,
            blocking_threads=THREADS,
            blocking_threads_idle_timeout=connections.IDLE_SECONDS,
            backpressure=512,
            respawn_failed_workers=True,
            workers_kill_timeout=5,
            log_level=LogLevels.error,
            log_dictconfig={"loggers": {"_granian": {"propagate": True}}},
        ).serve(target_loader=worker.load, wrap_loader=False)
        logger.info("Stopped.")

    def seed(self) -> None:
        """Load new tables. Go on if one clashes with a staff edit, which staff can only mend on a running site."""
        try:
            call_command("seed_tables", verbosity=0, stderr=self.stderr)
        except CommandError:
            if not Shipped.objects.exists():
                raise
            self.stderr.write("This release's new tables were not loaded. Mend the above, then run seed_tables.")

    def _prepare_database(self) -> str | None:
        try:
            with startup_lock.alone():
                if _needs_preparing():
                    self.stdout.write("Preparing the database. This takes some seconds.")
                    self.stdout.flush()
                call_command("migrate", verbosity=0)
                self.seed()
                shared_key.adopt()
                housekeeping.clear_expired()
                return first_account.new_link()
        except DatabaseError as error:
            raise CommandError(f"The database cannot be used: {database_outage.reason(error)}") from error


def _needs_preparing() -> bool:
    """Whether the database lacks a migration, or has never been seeded."""
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes())) or not Shipped.objects.exists()


def _allow_host(name: str) -> None:
    """Add a host to the settings, which forked workers inherit, and to the environment, which spawned ones read."""
    settings.ALLOWED_HOSTS.append(name)
    os.environ["CRUCETA_ALLOWED_HOSTS"] = ",".join(settings.ALLOWED_HOSTS)
