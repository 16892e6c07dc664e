"""Settings, read from the environment. `docs/settings.md` lists the variables."""

import os

from scheduler.installation import environment, folder
from scheduler.site import assets

_ASSETS = folder.ROOT if folder.IN_CHECKOUT else folder.ROOT / "wardroster_assets"

DATA_DIR = folder.locate()
SECRET_KEY = environment.secret_key() or folder.secret_key(DATA_DIR)
DEBUG = os.environ.get("WARDROSTER_DEBUG") == "1"

BASE_URL = environment.base_url()
ALLOWED_HOSTS = environment.allowed_hosts(BASE_URL)
CSRF_TRUSTED_ORIGINS = [BASE_URL] if BASE_URL else []
CSRF_FAILURE_VIEW = "scheduler.site.errors.csrf_failure"
TRUSTED_PROXY = environment.trusted_proxy()
WEB_PROCESSES = environment.web_processes()
# Some addresses hold a token, which must not reach even our own proxy's log as a referrer.
SECURE_REFERRER_POLICY = "strict-origin"
if BASE_URL.startswith("https:"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = BASE_URL.removeprefix("https://")
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "scheduler",
    "wards",
    "django_htmx",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
]
MIDDLEWARE = [
    "scheduler.site.headers.protective_headers",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "scheduler.site.outage.OutagePages",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "scheduler.imports.upload_guard.UploadGuard",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "scheduler.firstrun.welcome.welcome_first",
]
ROOT_URLCONF = "scheduler.site.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "libraries": {
                "generate": "scheduler.generate.tags",
                "jobs": "scheduler.jobs.tags",
                "publishing": "scheduler.publishing.tags",
                "setup": "wards.setup.tags",
                "swaps": "scheduler.swaps.tags",
            },
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "scheduler.navigation.setup_guide",
                "scheduler.navigation.tabs",
                "wards.templatetags.wording",
            ],
        },
    }
]
FORM_RENDERER = "wards.rendering.FormRenderer"

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "wards.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "/accounts/login/"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = LOGIN_URL

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "UTC"

# The address changes with the files, so browsers keep them and never ask again.
STATIC_URL = f"/static/{assets.digest(_ASSETS / 'static')}/"
STATICFILES_DIRS = [_ASSETS / "static"]
# Served straight from the package, so that no installation needs a collectstatic step.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0 if DEBUG else assets.KEPT_SECONDS

_mail = environment.mail_server()
MAIL_ENABLED = bool(_mail.host)
EMAIL_HOST = _mail.host
EMAIL_PORT = _mail.port
EMAIL_HOST_USER = _mail.user
EMAIL_HOST_PASSWORD = _mail.password
EMAIL_USE_TLS = _mail.scheme == "smtp+tls"
EMAIL_USE_SSL = _mail.scheme == "smtps"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = _mail.sender

JOB_KINDS = {
    "generate": "scheduler.generate.kind.KIND",
    "options": "scheduler.options.job.KIND",
    "minimum": "scheduler.planning.job.MINIMUM",
    "what-if": "scheduler.planning.job.WHAT_IF",
    "diagnosis": "scheduler.diagnosis.job.KIND",
    "repair": "scheduler.absence.job.KIND",
    "why": "scheduler.why.job.KIND",
}
"""Where each kind of job is declared, by the key that its rows store."""

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, str | float]
if _redis := environment.redis_url():
    CELERY_BROKER_URL = _redis
    CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 2, "max_retries": 1}
else:
    CELERY_BROKER_URL = "filesystem://localhost"
    CELERY_BROKER_TRANSPORT = "scheduler.site.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(DATA_DIR / "queue"),
        "data_folder_out": str(DATA_DIR / "queue"),
        "polling_interval": 0.2,
    }
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_REDIRECT_STDOUTS = False

LOGGING_CONFIG = "scheduler.site.logs.configure"
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "redacting": {
            "class": "scheduler.site.logs.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {
        "stdout": {
            "class": "logging.StreamHandler",
            "stream": "ext://sys.stdout",
            "formatter": "redacting",
        }
    },
    "root": {"handlers": ["stdout"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "scheduler": {"level": "INFO"},
        # It warns whenever a request waits for a thread, as a page's stylesheets often do.
        "waitress.queue": {"level": "ERROR"},
    },
}
