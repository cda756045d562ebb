name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  debian-12:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: debian:12
      # Chromium needs more shared memory than Docker's default, and the tests' orphans a reaper.
      options: --shm-size=1g --init
    env:
      CITYSHELL_WERROR: "ON" # As .ci/run sets it, so that the program is built only once.
    steps:
      - name: Install git, which lists the files for the linters
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - name: Convert the example on a bare system
        run: ./run convert datasets/house.ifc -o house.gml
      - name: Test and lint
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          .ci/run
