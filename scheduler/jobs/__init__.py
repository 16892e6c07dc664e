"""The job queue, which knows no feature. A job is its row; a message only wakes a worker."""
