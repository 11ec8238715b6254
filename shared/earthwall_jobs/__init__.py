"""What the API and the workers share: settings, job records, the file store and the queue."""
