"""The parts of check.py: `common`, and then `lotteries` or `covers`. Neither of those uses the other."""
