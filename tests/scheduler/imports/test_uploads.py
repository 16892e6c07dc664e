import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from scheduler.models.imports import Upload
from tests.scheduler.imports.steps import Preview, everyone, sheet
from tests.scheduler.publishing.rosters import words


@pytest.fixture
def url(period):
    return f"/periods/{period.pk}/files/import-roster/"


@pytest.fixture
def preview(client, period):
    return Preview(client, "roster", period, sheet(*everyone()))


def test_an_upload_is_its_uploaders_alone(preview, administrator, signed_in, period):
    other = signed_in(administrator)

    assert other.get(preview.url).status_code == 410
    assert other.post(preview.url, {"import": preview.report.fingerprint}).status_code == 410
    assert period.versions.count() == 0


def test_an_upload_is_gone_after_two_hours(preview, client, clock):
    clock(hours=2, minutes=1)

    assert "That upload is gone" in words(client.get(preview.url))
    assert Upload.objects.count() == 0


def test_the_file_is_not_kept_once_imported_or_discarded(preview, client, period):
    preview.finish()
    client.post(Preview(client, "roster", period, sheet(*everyone())).url, {"discard": ""})

    assert bytes(Upload.objects.get().content) == b""


def test_only_a_users_last_few_uploads_are_kept(client, url):
    for _ in range(7):
        client.post(url, {"cells": sheet(*everyone())})
    assert Upload.objects.count() == 5


def test_an_oversized_upload_is_refused_unread(client, url):
    response = client.post(url, {"cells": "x"}, CONTENT_LENGTH=str(10**9))

    assert response.status_code == 413
    assert "A file can have at most 20 MB." in words(response)


def test_too_much_pasted_text_is_refused_with_its_limit(client, url):
    response = client.post(url, {"cells": "x" * 3_000_000})

    assert response.status_code == 413
    assert "At most 2 MB can be pasted." in words(response)


def test_a_large_file_never_touches_the_disk(client, period, settings):
    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 10
    settings.FILE_UPLOAD_TEMP_DIR = "/no/such/folder"

    assert Preview(client, "roster", period, sheet(*everyone()).encode()).report.faults == []


def test_cells_that_cannot_be_read_stay_in_the_form(client, url):
    response = client.post(url, {"cells": "just <b>words</b>"})

    assert "just &lt;b&gt;words&lt;/b&gt;</textarea>" in response.text
    assert len(response.context["form"].non_field_errors()) == 1
    assert Upload.objects.count() == 0


@pytest.mark.parametrize(
    ("content", "reason"),
    [(None, "Choose a file, or paste some cells."), (b"", "is empty"), (b"%PDF-1.7", "PDF")],
)
def test_no_spreadsheet_is_refused_with_the_reason(content, reason, client, url):
    data = {} if content is None else {"file": SimpleUploadedFile("roster.xlsx", content)}
    assert reason in words(client.post(url, data))


def test_a_files_words_stay_text_in_the_preview(client, period):
    text = sheet(*everyone("<i>"), ("<script>x</script>", "D")).encode()
    page = Preview(client, "roster", period, text, name="<u>.csv").page.text

    assert not any(tag in page.lower() for tag in ("<i>", "<script>x", "<u>"))


def test_the_preview_lies_under_the_files_tab(preview, client):
    assert re.findall(r'aria-current="page"[^>]*>([^<]+)', client.get(preview.url).text) == [
        "Files"
    ]
