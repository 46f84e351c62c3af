"""Settings. docs/running.md lists the environment variables."""

from datetime import timedelta
from pathlib import Path
from typing import Any

import django_stubs_ext
import environ
from django.utils.functional import lazy

from clearing_portal.services import home

django_stubs_ext.monkeypatch()
env = environ.Env()

BASE_DIR = Path(__file__).resolve().parent.parent
DEBUG = env.bool("DEBUG", False)
# Lazy, so that a command that signs nothing writes no key file.
SECRET_KEY = env.str("SECRET_KEY", "") or lazy(home.secret_key, str)()
ALLOWED_HOSTS = env.list("ALLOWED_HOSTS", default=["127.0.0.1", "localhost", "[::1]"])
PORT = env.int("PORT", 8000)
PORTAL_URL = env.str("PORTAL_URL", f"http://127.0.0.1:{PORT}").rstrip("/")
DEMO = env.bool("CLEARING_DEMO", False) or home.demo_is_running()

INSTALLED_APPS = [
    "simulator",
    "defaults",
    "collateral",
    "settlement",
    "members",
    "clearing_portal.apps.PortalConfig",
    "clearing_portal.back_office.BackOfficeConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.postgres",
    "axes",
    "django_filters",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "pgtrigger",
    "rest_framework",
    "simple_history",
]
# From the lowest layer up: the order in which they register with the base.
CLEARING_APPS = ["clearing_portal", "members", "settlement", "collateral", "defaults", "simulator"]
AUTH_USER_MODEL = "members.User"
MEMBER_MODEL = "members.Member"

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "members.signin.middleware.SessionGuard",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "clearing_portal.urls"
WSGI_APPLICATION = "clearing_portal.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "clearing_portal.web.tags"],
        },
    }
]

database: dict[str, Any]
EMBEDDED_DATABASE = not env.str("DATABASE_URL", "")
if EMBEDDED_DATABASE:
    database = {
        "ENGINE": "clearing_portal.services.embedded_postgresql",
        "NAME": "clearing_demo" if DEMO else "clearing",
    }
else:
    database = env.db_url("DATABASE_URL")
DATABASES = {"default": {**database, "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = env.str("REDIS_URL", "")
CELERY_BROKER_URL = REDIS_URL
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_REJECT_ON_WORKER_LOST = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
TICK_SECONDS = env.float("TICK_SECONDS", 2)

LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 12},
    },
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
REQUIRE_SECOND_FACTOR = not env.bool("CLEARING_DEMO", False)
OTP_TOTP_ISSUER = "Clearing Portal"
IDLE_MINUTES = env.int("IDLE_MINUTES", 30)
PASSWORD_RESET_TIMEOUT = 24 * 3600
AXES_LOCKOUT_PARAMETERS = ["username"]  # by address, one typist would shut out a whole office
SILENCED_SYSTEM_CHECKS = ["axes.W006"]  # which advises the address
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "members/locked_out.html"
AXES_DISABLE_ACCESS_LOG = True  # the history has the sign-ins
AXES_ENABLE_ADMIN = False
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = PORTAL_URL.startswith("https://")
CSRF_TRUSTED_ORIGINS = [PORTAL_URL]

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English")]
TIME_ZONE = "Europe/Istanbul"
USE_TZ = True

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

if env.str("EMAIL_URL", ""):
    vars().update(env.email_url("EMAIL_URL"))
else:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = home.path() / "private" / "mail"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("EMAIL_FROM", "clearing@localhost")

SIMPLE_HISTORY_HISTORY_CHANGE_REASON_USE_TEXT_FIELD = True
SIMPLE_HISTORY_REVERT_DISABLED = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "members.apikeys.authentication.KeyAuthentication",
        "members.apikeys.authentication.DemoPasswordAuthentication",
        "members.apikeys.authentication.VerifiedSessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["clearing_portal.api.permissions.HasRole"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "EXCEPTION_HANDLER": "clearing_portal.api.errors.error_response",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    # A refusal is in the history already, and is no fault of the server's.
    "loggers": {"django.request": {"level": "ERROR"}},
}
