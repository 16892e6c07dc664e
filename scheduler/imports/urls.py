from django.urls import path

from scheduler.imports.views import imported, uploading
from scheduler.imports.views.pasted import paste_staff
from scheduler.models.imports import Upload

urlpatterns = [
    *(
        path(
            f"periods/<int:period_id>/files/import-{purpose}/",
            uploading.begin,
            {"purpose": purpose},
            name=f"import-{purpose}",
        )
        for purpose in Upload.Purpose
        if purpose != Upload.Purpose.STAFF
    ),
    path("wards/<int:ward_id>/staff/import/", uploading.begin_staff, name="import-staff"),
    path("wards/<int:ward_id>/staff/paste/", paste_staff, name="paste-staff"),
    path("wards/<int:ward_id>/import/", uploading.preview, name="import-preview"),
    path("wards/<int:ward_id>/import/remembered/", uploading.spellings, name="import-spellings"),
    path(
        "periods/<int:period_id>/versions/<int:number>/check/", imported.imported, name="imported"
    ),
]
