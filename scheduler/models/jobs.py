from django.db import models


class Job(models.Model):
    period = models.ForeignKey("wards.Period", models.CASCADE, related_name="jobs")

    def __str__(self) -> str:
        return str(self.period)
