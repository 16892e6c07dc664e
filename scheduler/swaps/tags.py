from django import template

from scheduler.models import Swap
from wards.models import Ward

register = template.Library()


@register.simple_tag
def swaps_waiting(ward: Ward) -> int:
    return Swap.objects.filter(period__ward=ward).for_the_head().count()
