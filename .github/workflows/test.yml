name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  all-layers:
    # The system that .ci/run is written for. Ubuntu's Chromium is a snap.
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        vscode: [stable, 1.91.1]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      GEOSET_HOST: desktop
      GEOSET_VSCODE: ${{ matrix.vscode }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - name: In desktop VS Code
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npm test host
      - name: The command line, the server and the web extension
        if: ${{ !cancelled() && matrix.vscode == 'stable' }}
        run: npm test unit process web
        env:
          # Skips the few tests that need Neovim, glpsol or GDAL.
          CI: ""
