"""Settings. Those that an operator may change come from the environment: see docs/running.md."""

from typing import Any

from csp.constants import NONE, SELF

from config import environment, folders

DATA_DIR = folders.data_dir()
SHIPPED_TABLES_DIR = folders.ASSETS_DIR / "fixtures"

DEBUG = environment.switch("CRUCETA_DEBUG")
SECRET_KEY_IS_GIVEN = bool(environment.text("CRUCETA_SECRET_KEY"))
SECRET_KEY = environment.text("CRUCETA_SECRET_KEY") or folders.secret_key(DATA_DIR)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.hosts("CRUCETA_ALLOWED_HOSTS")]
TRUSTED_PROXIES = environment.networks("CRUCETA_TRUSTED_PROXIES")

HTTPS = environment.switch("CRUCETA_HTTPS")
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = HTTPS
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
# Browsers' preload lists take no site with less than a year, so that lasting step is left to the operator.
SECURE_HSTS_SECONDS = environment.number("CRUCETA_HSTS_SECONDS", 60 * 60 * 24 * 180) if HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = HTTPS

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "script-src": [SELF, "'inline-speculation-rules'"],  # lets links load ahead, and no script run
        "style-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

INSTALLED_APPS = [
    "config",
    "quotes",
    "selector",
    "catalog",
    "config.staff.apps.StaffAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.sitemaps",
    "django.contrib.staticfiles",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "ninja",  # as an app, it serves the API page's scripts from this site and not from a CDN
]

MIDDLEWARE = [
    "config.middleware.proxies.ProxyMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "config.logs.slow_requests",
    "config.middleware.compression.CompressionMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "config.middleware.language.LanguageMiddleware",
    "django.middleware.common.CommonMiddleware",
    "config.middleware.request_size.limit_size",
    "config.middleware.malformed_requests.refuse",
    "config.middleware.database_outage.guard",
    "quotes.rate_limits.mark_refusals",
    "django.middleware.csrf.CsrfViewMiddleware",
    "config.middleware.authentication.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

CSRF_FAILURE_VIEW = "config.views.csrf.expired_form"
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "config.pages.backend.Pages",
        "NAME": "public",
        "DIRS": [folders.ASSETS_DIR / "templates" / "public"],
        "OPTIONS": {
            "environment": "config.pages.environment.environment",
            "context_processors": ["django.contrib.messages.context_processors.messages"],
        },
    },
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [folders.ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]


def _database() -> dict[str, Any]:
    default: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "cruceta.sqlite3"}
    database = environment.database("DATABASE_URL") or default
    options = database.setdefault("OPTIONS", {})
    if database["ENGINE"].endswith("sqlite3"):
        # Readers go on during a write, and a second writer waits its turn and does not fail midway.
        options.update(init_command="PRAGMA journal_mode=WAL", transaction_mode="IMMEDIATE", timeout=30)
    else:
        # Give up on a machine that is gone within seconds, unless the URL says otherwise.
        patience = {"connect_timeout": 3, "tcp_user_timeout": 5000, "keepalives_idle": 5, "keepalives_interval": 2}
        database.update(OPTIONS=patience | options, CONN_HEALTH_CHECKS=True)
    # Connections stay open. psycopg's pool would make requests wait while the database is down, and long after.
    database["CONN_MAX_AGE"] = None
    return database


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}"}
    for name in (
        "UserAttributeSimilarityValidator",
        "MinimumLengthValidator",
        "CommonPasswordValidator",
        "NumericPasswordValidator",
    )
]
PASSWORD_RESET_TIMEOUT = 60 * 60 * 24
OTP_TOTP_ISSUER = "Cruceta"
# The seconds to wait after a wrong code, doubled at each one in a row: a few slips cost nothing, and 20 over an hour.
OTP_TOTP_THROTTLE_FACTOR = OTP_STATIC_THROTTLE_FACTOR = 0.01

# Mail goes to an SMTP server, or else to files.
MAIL_DIR = None if environment.text("EMAIL_URL") else DATA_DIR / "mail"
globals().update(environment.mail_server("EMAIL_URL"))
EMAIL_TIMEOUT = 60  # for each reply; only the outbox's thread waits
DEFAULT_FROM_EMAIL = environment.sender("CRUCETA_MAIL_FROM", "cruceta@localhost")

SITE_URL = environment.site_url("CRUCETA_SITE_URL")
QUOTES_PER_HOUR = environment.number("CRUCETA_QUOTES_PER_HOUR", 60)
PDFS_PER_HOUR = environment.number("CRUCETA_PDFS_PER_HOUR", 60)
MODELS_PER_HOUR = environment.number("CRUCETA_MODELS_PER_HOUR", 120)
UPLOADS_PER_HOUR = environment.number("CRUCETA_UPLOADS_PER_HOUR", 60)
LOGIN_ATTEMPTS = environment.number("CRUCETA_LOGIN_ATTEMPTS", 5)
SESSION_COOKIE_AGE = 60 * 60 * 24 * 30  # a visitor's list lives in the session
DATA_UPLOAD_MAX_NUMBER_FIELDS = 2000  # a full list has 200 lines of six fields
MOST_REQUEST_BYTES = 2_500_000
MOST_STAFF_BYTES = DATA_UPLOAD_MAX_MEMORY_SIZE = 25_000_000  # an import may hold 20 MB of files

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("es", "Español")]
LOCALE_PATHS = [folders.ASSETS_DIR / "locale"]
LANGUAGE_COOKIE_AGE = 60 * 60 * 24 * 365
LANGUAGE_COOKIE_SAMESITE = "Lax"
TIME_ZONE = "UTC"
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [folders.ASSETS_DIR / "static"]
STATIC_ROOT = folders.static_root(DATA_DIR)
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "config.server.static_files.Storage"},
}
WHITENOISE_USE_FINDERS = WHITENOISE_KEEP_ONLY_HASHED_FILES = True  # plain names are served from their sources

SLOW_SECONDS = environment.number("CRUCETA_SLOW_SECONDS", 2)
LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "()": "config.logs.WithoutTokens",
            "format": "%(asctime)s %(levelname)s [%(process)d] %(name)s: %(message)s",
        }
    },
    "filters": {"news": {"()": "config.logs.OnlyNews"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["news"]}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "WARNING"}, "config": {"level": "INFO"}},
}
