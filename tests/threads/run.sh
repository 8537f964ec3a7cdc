#!/bin/sh
# Runs threads.c under ThreadSanitizer.
set -eu
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
clang -O0 -g -fsanitize=thread -pthread -o "$work/threads" tests/threads/threads.c
# The sanitizer needs addresses that are not randomized widely.
if setarch -R true 2>/dev/null; then setarch -R "$work/threads"; else "$work/threads"; fi
