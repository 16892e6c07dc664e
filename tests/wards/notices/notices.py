"""Writing a notice with any words, and reading what nurses were told."""

from wards.events import Text
from wards.notices.events import NoticeEvent
from wards.notices.reading import worded


class Message(NoticeEvent, kind="test.message"):
    subject: Text
    text: Text = ""

    def words(self, names):
        return self.subject

    def lines(self, names):
        return [self.text]


def told(nurse):
    """The latest first."""
    return worded(nurse.notices.all())


def told_once(nurse):
    [notice] = told(nurse)
    return notice
