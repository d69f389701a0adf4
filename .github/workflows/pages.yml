# Tests main, and then publishes it, with the zip, at https://OWNER.github.io/REPOSITORY/.
# In the repository's Settings, under Pages, choose GitHub Actions as the source.
name: Test and publish to GitHub Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

# One release at a time, and none cut off half way.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Keep the tools that scripts/setup installs
        uses: actions/cache@v4
        with:
          path: ~/.cache/interleave
          key: tools-${{ runner.os }}-${{ hashFiles('scripts/setup', 'Cargo.lock') }}
          restore-keys: tools-${{ runner.os }}-
      - run: scripts/setup
      - name: Install Chromium, and the fonts that the layout is tested with
        run: |
          npx playwright install --with-deps chromium
          sudo apt-get install -y --no-install-recommends fonts-inter fonts-jetbrains-mono
      # Ubuntu has no package of it.
      - name: Install Firefox ESR
        run: |
          curl --fail --silent --show-error --location --retry 3 --output "$RUNNER_TEMP/firefox.tar.xz" \
            'https://download.mozilla.org/?product=firefox-esr-latest-ssl&os=linux64&lang=en-US'
          tar --extract --file "$RUNNER_TEMP/firefox.tar.xz" --directory "$RUNNER_TEMP"
          echo "FIREFOX=$RUNNER_TEMP/firefox/firefox" >>"$GITHUB_ENV"
      # It leaves the build that it tested in dist/.
      - run: scripts/test
      - name: Keep what the failed tests left
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results
          path: test-results
          if-no-files-found: ignore
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.publish.outputs.page_url }}
    steps:
      - id: publish
        uses: actions/deploy-pages@v4
