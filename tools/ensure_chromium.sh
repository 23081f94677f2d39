#!/bin/sh
# The browser tests drive Chromium. Installs it where that needs no password, else says how.
set -eu

for name in chromium chromium-browser google-chrome chrome msedge; do
    command -v "$name" >/dev/null && exit 0
done

if command -v apt-get >/dev/null && [ "$(id -u)" = 0 ]; then
    echo "Installing Chromium for the browser tests"
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends chromium >/dev/null
else
    echo "The browser tests need Chromium on the PATH. Install it, as with" >&2
    echo "'sudo apt-get install chromium', and run 'make test' again." >&2
    exit 1
fi
