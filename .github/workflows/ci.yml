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

  readme-on-macos:
    runs-on: macos-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - run: for tool in cmake glpk; do brew list "$tool" >/dev/null || brew install "$tool"; done
      - run: python3 scripts/check.py certificates/batching-0.5.json --at-least 0.5
      - run: cargo install --locked --path .
      # The system's bash is 3.2. Among the tests are the README's other commands.
      - run: /bin/bash scripts/run solve --d 7 --out mine
      - run: /bin/bash scripts/test
