"""Automatic sizing: the lightest candidate that passes."""
