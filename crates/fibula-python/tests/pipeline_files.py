"""The files that the tests of the pipelines read."""

from pathlib import Path

CRATES = Path(__file__).parents[2]
SAMPLE = CRATES / "fibula/tests/fixtures/sample.doc"
REVIEW = CRATES / "fibula/tests/fixtures/review.doc"
LOCKED = CRATES / "fibula-cli/tests/program/locked.doc"
PASSWORD = "-sésame"
REVIEW_MARKDOWN = "The fee is twelve pounds.\n\nThe key is under the mat.\n\nPayment is due in May.\n"
PDF = b"%PDF-1.4\n\0\0\0"
CUT_SHORT = rb"{\rtf1\ansi Half a {\b page"
