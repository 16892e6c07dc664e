from django import template

from wards import wording

register = template.Library()
for function in (wording.day, wording.date_range, wording.moment, wording.clock, wording.hours):
    register.filter(function.__name__, function)
