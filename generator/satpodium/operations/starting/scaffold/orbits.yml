# While a contest runs, adds CelesTrak's element sets to it every day. At other times it downloads nothing.
# GitHub disables a scheduled workflow after 60 days without activity, which is why this is a file of its own.
# Before a contest, look under Actions > Orbits, and press "Enable workflow" if it is offered.
name: Orbits

on:
  schedule:
    - cron: "43 4 * * *"
  workflow_dispatch:

permissions: {}

env:
  SATPODIUM_SOURCE: %SOURCE%

concurrency:
  group: orbits
  cancel-in-progress: false

jobs:
  collect:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: write # to commit
      actions: write # to start the run that publishes
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.ref }}
      - uses: actions/setup-python@v6
        with:
          python-version-file: .github/python-version
      - name: Install satpodium
        run: python -m pip install --constraint .github/constraints.txt "$SATPODIUM_SOURCE"
      # Remembers the last request, also a failed one, as CelesTrak allows one in two hours.
      - uses: actions/cache/restore@v5
        with:
          path: .satpodium-orbits
          key: orbits-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: orbits-
      - name: Fetch the element sets
        run: satpodium fetch --no-runtime --strict
      - uses: actions/cache/save@v5
        if: always() && hashFiles('.satpodium-orbits/asked.txt') != ''
        with:
          path: .satpodium-orbits
          key: orbits-${{ github.run_id }}-${{ github.run_attempt }}
      # Also after a failure, which may concern only one edition. The commit starts no run by itself.
      - name: Commit and publish them
        if: ${{ !cancelled() }}
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git add contests
          if git diff --cached --quiet; then exit 0; fi
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          git commit --message "Add the day's element sets from CelesTrak"
          git pull --rebase
          git push
          gh workflow run site.yml --ref "$GITHUB_REF_NAME"
