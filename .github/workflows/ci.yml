name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian 12 has the Coq 8.16 and MathComp 1.15 that the proofs are written for.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      # The checkout belongs to another user than the container's, and scripts/check-install reads it with git.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
