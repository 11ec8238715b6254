"""The Celery worker: it claims chunks from the ledger, designs their rows and stores the outcome."""
