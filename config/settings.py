"""Settings. Those that an operator may change come from the environment: see docs/running.md."""

from typing import Any

import environ

from config import folders

env = environ.Env()

DATA_DIR = folders.data_dir()
SHIPPED_TABLES_DIR = folders.ASSETS_DIR / "fixtures"

DEBUG = env.bool("CRUCETA_DEBUG", default=False)
SECRET_KEY = env.str("CRUCETA_SECRET_KEY", default="") or folders.secret_key(DATA_DIR)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("CRUCETA_ALLOWED_HOSTS", default=[])]

INSTALLED_APPS = [
    "config",
    "quotes",
    "selector",
    "catalog",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.sitemaps",
    "django.contrib.staticfiles",
    "django_htmx",
    "template_partials",
    "ninja",  # as an app, it serves the API page's scripts from this site and not from a CDN
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "config.language.LanguageMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

CSRF_FAILURE_VIEW = "config.csrf.expired_form"
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

TEMPLATES = [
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
    if env.str("DATABASE_URL", default=""):
        database: dict[str, Any] = env.db_url("DATABASE_URL")
    else:
        database = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "cruceta.sqlite3"}
    options = database.setdefault("OPTIONS", {})
    if database["ENGINE"].endswith("sqlite3"):
        # Readers go on during a write, and a second writer waits its turn and does not fail midway.
        options.update(init_command="PRAGMA journal_mode=WAL", transaction_mode="IMMEDIATE", timeout=30)
        database["CONN_MAX_AGE"] = None
    else:
        options.update(pool={"min_size": 1, "max_size": 8, "timeout": 10})
        database["CONN_HEALTH_CHECKS"] = True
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

# Mail goes to an SMTP server, or else to files.
MAIL_DIR = None if env.str("EMAIL_URL", default="") else DATA_DIR / "mail"
if MAIL_DIR is None:
    globals().update(env.email_url("EMAIL_URL"))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str("CRUCETA_MAIL_FROM", default="cruceta@localhost")

SITE_URL = env.str("CRUCETA_SITE_URL", default="").rstrip("/")
QUOTES_PER_HOUR = env.int("CRUCETA_QUOTES_PER_HOUR", default=60)
SESSION_COOKIE_AGE = 60 * 60 * 24 * 30  # a visitor's list lives in the session
DATA_UPLOAD_MAX_NUMBER_FIELDS = 2000  # a full list has 200 lines of six fields

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("es", "Español")]
LOCALE_PATHS = [folders.ASSETS_DIR / "locale"]
LANGUAGE_COOKIE_AGE = 60 * 60 * 24 * 365
LANGUAGE_COOKIE_SAMESITE = "Lax"
TIME_ZONE = "UTC"
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [folders.ASSETS_DIR / "static"]
WHITENOISE_USE_FINDERS = True

# With debug off, Django would otherwise only mail its errors.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"()": "config.logs.WithoutTokens", "format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain", "level": "ERROR"}},
    "root": {"handlers": ["console"]},
}
