from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.decorators.cache import cache_control
from django.views.i18n import JavaScriptCatalog

from scheduler.site.assets import KEPT_SECONDS
from scheduler.site.health import healthz

_AREAS = (
    "wards.urls.accounts",
    "wards.urls.setup",
    "wards.urls.policies",
    "wards.urls.wishes",
    "wards.urls.priorities",
    "scheduler.urls.overview",
    "scheduler.urls.rosters",
    "scheduler.urls.jobs",
    "scheduler.urls.publishing",
    "scheduler.urls.exports",
    "scheduler.urls.options",
    "scheduler.urls.planning",
    "scheduler.urls.diagnosis",
    "scheduler.urls.absence",
    "scheduler.urls.why",
    "scheduler.urls.swaps",
    "scheduler.urls.agency",
    "scheduler.urls.imports",
    "scheduler.privacy.urls",
)
_catalogue = cache_control(max_age=KEPT_SECONDS)(JavaScriptCatalog.as_view())

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("translations.js", login_not_required(_catalogue), name="translations"),
    *(path("", include(area)) for area in _AREAS),
]
