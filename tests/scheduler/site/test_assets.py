from django.templatetags.static import static
from django.urls import reverse

from scheduler.site.assets import digest


def test_the_digest_follows_names_and_contents_and_not_the_place(tmp_path):
    def digest_of(folder, name, text):
        (tmp_path / folder / "js").mkdir(parents=True)
        (tmp_path / folder / "js" / name).write_text(text)
        return digest(tmp_path / folder)

    first = digest_of("first", "grid.js", "1")
    assert digest_of("moved", "grid.js", "1") == first
    assert first not in {digest_of("edited", "grid.js", "2"), digest_of("renamed", "a.js", "1")}


def test_browsers_keep_scripts_for_a_year(client):
    for path in (static("js/http.js"), reverse("translations")):
        assert "max-age=31536000" in client.get(path)["Cache-Control"]
