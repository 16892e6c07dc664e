from django import template

from scheduler.publishing.duties import listed_words
from scheduler.publishing.warnings import history_warning
from wards.wording import hours

register = template.Library()
register.filter(listed_words)
register.simple_tag(history_warning)


@register.filter
def signed_hours(minutes: float) -> str:
    """Such as "+4", "−7.5" or "0"."""
    amount = hours(abs(minutes))
    return amount if amount == "0" else ("+" if minutes > 0 else "−") + amount


@register.filter
def webcal(url: str) -> str:
    """The form of an address that phones open as a calendar subscription."""
    return "webcal:" + url.partition(":")[2]
