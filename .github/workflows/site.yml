# Tests every change, and publishes the site of the main branch. CONTRIBUTING.md says how to turn publishing on.
name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    # ./dev installs what it needs by Debian's package names.
    container:
      image: debian:12
      options: --init --shm-size 1g
    timeout-minutes: 90
    steps:
      - run: apt-get update -qq && apt-get install -qq -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # In a container, the checkout belongs to another user than the one who runs the tests.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ./dev test
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/site

  publish:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
