"""What the API and the workers share: settings, job records, the file store and the queue."""

FORMAT = 1  # the version of everything that is stored
