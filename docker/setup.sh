#!/bin/sh
# Makes the stack's passwords and access tokens, beside this script. It keeps those that exist.
set -eu
cd "$(dirname "$0")"

random() { od -An -N24 -tx1 /dev/urandom | tr -d ' \n'; }

if [ ! -f .env ]; then
  (
    umask 077
    for name in POSTGRES_PASSWORD SERVER_PASSWORD READER_PASSWORD GRAFANA_PASSWORD; do
      echo "$name=$(random)"
    done >.env
  )
fi

# Containers read these as other users, so it is the folder that keeps them private.
mkdir -p secrets
chmod 700 secrets
if [ ! -f secrets/tokens ]; then
  for name in operator demo prometheus; do
    random >"secrets/${name}_token"
  done
  cat >secrets/tokens <<TOKENS
operator $(cat secrets/operator_token)
demo $(cat secrets/demo_token)
prometheus $(cat secrets/prometheus_token) read-only
TOKENS
  chmod 644 secrets/*
fi

echo "Status page: any name, and the password in $PWD/secrets/operator_token"
echo "Grafana: admin, and GRAFANA_PASSWORD in $PWD/.env"
