import pytest
from django.contrib.messages import get_messages
from django.urls import reverse


class Page:
    """A set-up page as it was opened, whose forms can be sent later, as a browser would."""

    def __init__(self, client, url):
        self.client, self.url = client, url
        self.response = client.get(url)
        assert self.response.status_code == 200

    def __getitem__(self, name):
        return self.response.context[name]

    def send(self, form, action, changes=None, **more):
        shown = {field.html_name: field.value() for field in self[form]}
        shown |= {
            f.html_name: "" for f in self[form] if f.value() is None and f.widget_type == "text"
        }
        values = {**shown, **(changes or {}), **more}
        data = {name: v for name, v in values.items() if v is not None and v is not False}
        return self.press(action=action, **data)

    def press(self, **data):
        """Leaves the page that comes back, refused or not, in `response`."""
        self.response = self.client.post(self.url, data, follow=True)
        assert self.response.status_code == 200
        return self

    def errors(self, form):
        return {name: list(errors) for name, errors in self[form].errors.items()}

    @property
    def messages(self):
        return [str(message) for message in get_messages(self.response.wsgi_request)]


@pytest.fixture
def visit(ward, head, signed_in):
    """`visit("nurse", 7)` opens that page of the ward as its head nurse."""
    return lambda name, *ids: Page(signed_in(head), reverse(name, args=[ward.pk, *ids]))


@pytest.fixture
def levels(ward):
    """RN above NA. Everyone is an RN."""
    made = [
        ward.skills.create(name=name, code=code, position=position)
        for position, (name, code) in enumerate([("Registered nurse", "RN"), ("Aide", "NA")])
    ]
    ward.nurses.update(level=made[0])
    return made
