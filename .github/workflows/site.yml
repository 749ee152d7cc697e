# Checks every pull request, and publishes the site after every change to the main branch.
# Once only: in the repository's Settings > Pages, choose "GitHub Actions" as the source.
name: Results site

on:
  push:
    branches: [main, master]
  pull_request:
  workflow_dispatch:

permissions: {}

env:
  # Where satpodium is installed from. To upgrade, change this line.
  SATPODIUM_SOURCE: "."
  # To publish without the logs that cannot be read, write "--skip-unreadable".
  SATPODIUM_OPTIONS: ""

concurrency:
  group: site-${{ github.ref }}
  cancel-in-progress: false

jobs:
  check:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install satpodium
        run: python -m pip install "$SATPODIUM_SOURCE"
      - name: Check the logs and rules
        run: satpodium check ${SATPODIUM_OPTIONS:+"$SATPODIUM_OPTIONS"}

  build:
    if: github.event_name != 'pull_request'
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: read
      pages: read # to learn the site's address
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install Pango and satpodium
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-noto-core fonts-droid-fallback
          python -m pip install "$SATPODIUM_SOURCE"
      - name: Check the logs and rules
        run: satpodium check ${SATPODIUM_OPTIONS:+"$SATPODIUM_OPTIONS"}
      - id: pages
        uses: actions/configure-pages@v6
      # A saved cache cannot be changed, so each run saves its own and starts from the latest.
      - uses: actions/cache@v5
        with:
          path: .satpodium-cache
          key: satpodium-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: satpodium-
      # Without it the site is still published, but entrants cannot score their log in the browser.
      - name: Fetch the runtime for the entrants' page
        run: satpodium fetch
        continue-on-error: true
        timeout-minutes: 10
      - name: Build the site
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
        run: satpodium build --url "$SITE_URL" ${SATPODIUM_OPTIONS:+"$SATPODIUM_OPTIONS"}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: output

  deploy:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      pages: write # to publish
      id-token: write # to prove to Pages where the site comes from
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
