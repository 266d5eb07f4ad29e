#!/bin/sh
# Installs the Debian packages behind the programs that are missing. Usage: install-tools.sh PROGRAM[:PACKAGE]...
set -eu
packages=
for tool in "$@"; do
  command -v "${tool%%:*}" >/dev/null || packages="$packages ${tool##*:}"
done
[ -n "$packages" ] || exit 0
if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
  echo "Install these first:$packages" >&2
  exit 1
fi
export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
# shellcheck disable=SC2086 # One argument per package.
apt-get install -y -qq --no-install-recommends $packages >/dev/null
