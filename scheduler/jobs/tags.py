from django import template

from scheduler.jobs import wording

register = template.Library()
register.filter(wording.activity)
register.filter(wording.kind_name)
