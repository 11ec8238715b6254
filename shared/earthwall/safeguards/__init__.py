"""The second opinion on a finished design, and the verdict."""
