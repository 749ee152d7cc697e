# Checks every pull request, and publishes the site after every change to the main branch.
# Under Actions, "Run workflow" also starts an edition, sets its status or freezes it.
# Once only: in the repository's Settings > Pages, choose "GitHub Actions" as the source.
name: Results site

on:
  push:
    branches: [main, master]
  pull_request:
  workflow_dispatch:
    inputs:
      task:
        description: What to do before publishing
        type: choice
        default: Only publish
        options:
          - Only publish
          - Start a new edition
          - Set the status to announced
          - Set the status to running
          - Set the status to provisional
          - Set the status to final
          - Freeze
          - Freeze again after a correction
      edition:
        description: The edition, like hb9rg-trophy/2027
        type: string
      preset:
        description: Only for the first edition of a series, the preset to start from
        type: string

permissions: {}

env:
  # Where satpodium is installed from. To upgrade, install the new one and run 'satpodium init .' again.
  SATPODIUM_SOURCE: %SOURCE%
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
          python-version-file: .github/python-version
      - name: Install satpodium
        run: python -m pip install --constraint .github/constraints.txt "$SATPODIUM_SOURCE"
      - name: Check the logs and rules
        run: satpodium check --summary "$GITHUB_STEP_SUMMARY" ${SATPODIUM_OPTIONS:+"$SATPODIUM_OPTIONS"}

  change:
    if: github.event_name == 'workflow_dispatch' && inputs.task != 'Only publish'
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: write # to commit
    env:
      TASK: ${{ inputs.task }}
      EDITION: ${{ inputs.edition }}
      PRESET: ${{ inputs.preset }}
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.ref }}
      - uses: actions/setup-python@v6
        with:
          python-version-file: .github/python-version
      - name: Install satpodium
        run: python -m pip install --constraint .github/constraints.txt "$SATPODIUM_SOURCE"
      - name: Make the change
        run: |
          read -r edition <<< "$EDITION"
          edition="${edition#contests/}"
          edition="${edition%/}"
          if [[ "$edition" != ?*/?* || "$edition" == */*/* ]]; then
            echo "::error::Name the edition as SERIES/YEAR, like hb9rg-trophy/2027."
            exit 1
          fi
          case "$TASK" in
            Start*) satpodium new ${PRESET:+"--preset=$PRESET"} -- "${edition%/*}" "${edition#*/}" ;;
            Set*) satpodium status "contests/$edition" "${TASK##* }" ;;
            Freeze) satpodium freeze "contests/$edition" ${SATPODIUM_OPTIONS:+"$SATPODIUM_OPTIONS"} ;;
            Freeze*) satpodium freeze "contests/$edition" --again ${SATPODIUM_OPTIONS:+"$SATPODIUM_OPTIONS"} ;;
          esac
      - name: Commit it
        run: |
          git add contests
          if git diff --cached --quiet; then exit 0; fi
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          git commit --message "$TASK: $EDITION"
          git pull --rebase
          git push
      - name: Show how things stand
        if: failure()
        run: |
          echo "**Nothing was changed or published.** The step that failed says why." >> "$GITHUB_STEP_SUMMARY"
          satpodium check --summary "$GITHUB_STEP_SUMMARY" ${SATPODIUM_OPTIONS:+"$SATPODIUM_OPTIONS"}

  # A commit by a workflow starts no further run, so this one publishes it.
  build:
    needs: change
    if: ${{ !cancelled() && github.event_name != 'pull_request' && contains(fromJSON('["success", "skipped"]'), needs.change.result) }}
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: read
      pages: read # to learn the site's address
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.ref }} # the branch as it is now, with that commit
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version-file: .github/python-version
      - name: Install Pango and satpodium
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-noto-core fonts-droid-fallback
          python -m pip install --constraint .github/constraints.txt "$SATPODIUM_SOURCE"
      - name: Check the logs and rules
        run: satpodium check --summary "$GITHUB_STEP_SUMMARY" ${SATPODIUM_OPTIONS:+"$SATPODIUM_OPTIONS"}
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
        run: satpodium fetch --no-orbits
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
    if: ${{ !cancelled() && needs.build.result == 'success' }}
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
