"""The administrator's page on the workers, the queues and the mail."""
