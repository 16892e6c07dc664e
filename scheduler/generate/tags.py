from django import template

from scheduler.jobs import wording
from scheduler.jobs.forms import GenerateForm

register = template.Library()
register.filter(wording.activity)
register.filter(wording.kind_name)


@register.simple_tag
def generate_form() -> GenerateForm:
    return GenerateForm(auto_id="generate-%s")
