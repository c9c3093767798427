#!/usr/bin/env bash
# Runs once, while Gradescope builds the image. A program that cannot run there fails the build,
# and not each student's submission.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
[ -f "$here/stringmark" ] || here=${AUTOGRADER_ROOT:-/autograder}/source
chmod +x "$here/stringmark"
if ! "$here/stringmark" --version; then
    echo "stringmark does not run on this image: make the zip again with --binary and a static build." >&2
    exit 1
fi
