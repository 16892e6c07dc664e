from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.decorators.cache import cache_control
from django.views.i18n import JavaScriptCatalog

from scheduler.site.assets import KEPT_SECONDS
from scheduler.site.health import healthz

_FEATURES = (
    "scheduler.absence",
    "scheduler.agency",
    "scheduler.diagnosis",
    "scheduler.exports",
    "scheduler.firstrun",
    "scheduler.generate",
    "scheduler.grid",
    "scheduler.imports",
    "scheduler.jobs",
    "scheduler.last_days",
    "scheduler.my_shifts",
    "scheduler.options",
    "scheduler.overview",
    "scheduler.planning",
    "scheduler.privacy",
    "scheduler.publishing",
    "scheduler.swaps",
    "scheduler.system",
    "scheduler.versions",
    "scheduler.why",
    "wards.accounts",
    "wards.audit",
    "wards.notices",
    "wards.priorities",
    "wards.setup",
    "wards.wishes",
)
_catalogue = cache_control(max_age=KEPT_SECONDS)(JavaScriptCatalog.as_view())

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("translations.js", login_not_required(_catalogue), name="translations"),
    *(path("", include(f"{feature}.urls")) for feature in _FEATURES),
]
