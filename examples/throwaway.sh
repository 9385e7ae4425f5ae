# shellcheck shell=bash
# What the run scripts of the Node, PHP and WordPress examples share. Each sources this file, fills the
# folder $data, defines a function start_site, and calls serve with the path of its landing page.
#
# "run restart" asks the running script to kill the site with SIGKILL, and to start it again.

examples=$(CDPATH='' cd -P -- "$(dirname "${BASH_SOURCE[0]}")" && pwd)

fail() {
  echo "$1" >&2
  exit 1
}

export PORT=${PORT:-3000}
# The backend check tells its programs which site it checks.
if [ "${1-}" = restart ] && [[ ${TREDICT_LANDING_URL-} =~ :([0-9]+)/ ]]; then
  PORT=${BASH_REMATCH[1]}
fi
[[ $PORT =~ ^[1-9][0-9]{0,4}$ ]] || fail "PORT must be a port number, such as 3000."
restart_wish=$examples/../target/restart-$PORT

is_listening() { (: <>"/dev/tcp/127.0.0.1/$PORT") 2>/dev/null; }

if [ "$*" = restart ]; then
  is_listening || fail "No example runs on port $PORT. Start it first, or set PORT."
  mkdir -p "${restart_wish%/*}"
  touch "$restart_wish"
  while [ -e "$restart_wish" ]; do
    [ $SECONDS -lt 60 ] || fail "The server on port $PORT did not restart. Was it started by $0?"
    sleep 0.1
  done
  exit
fi
[ $# = 0 ] || fail "Usage: $0 [restart]"
! is_listening || fail "Port $PORT is taken. Stop what runs there, or set PORT."

export TREDICT_BASE_URL=${TREDICT_BASE_URL:-http://127.0.0.1:8480}
export TREDICT_CLIENT_ID=${TREDICT_CLIENT_ID:-demo} TREDICT_CLIENT_SECRET=${TREDICT_CLIENT_SECRET:-demo-secret}
[[ $TREDICT_BASE_URL =~ ^https?://(localhost|127\.[0-9.]+|\[::1\])(:[0-9]+)?(/|$) ]] ||
  fail "TREDICT_BASE_URL must name a mock on this machine. This site loses its links when it ends, and bills would run on."
# So short a time suits only the mock. The code's own default is two minutes.
export TREDICT_SETTLE_SECONDS=${TREDICT_SETTLE_SECONDS:-6}

data=$(mktemp -d)
site=()     # The process ids that start_site adds.
services=() # Those that outlast a restart, such as a database server.

# PHP's server leaves its workers running when it is killed, so the children go too.
kill_all() {
  [ $# != 0 ] || return 0
  # shellcheck disable=SC2046 # One word for each id.
  kill -KILL "$@" $(pgrep -P "$(IFS=,; echo "$*")") 2>/dev/null || true
  wait "$@" 2>/dev/null || true
}
trap 'kill_all ${site[@]+"${site[@]}"} ${services[@]+"${services[@]}"} 2>/dev/null; rm -rf "$data"' EXIT
trap 'exit 130' HUP INT TERM
command -v pgrep >/dev/null || fail "This script needs pgrep. On Debian: apt-get install procps"

assert_running() {
  for pid in "${site[@]}"; do
    kill -0 "$pid" 2>/dev/null || fail "The site has stopped."
  done
  for pid in ${services[@]+"${services[@]}"}; do
    kill -0 "$pid" 2>/dev/null || fail "The site's database server has stopped."
  done
}

start_and_wait() {
  site=()
  start_site
  until is_listening; do
    assert_running
    sleep 0.1
  done
  rm -f "$restart_wish"
}

serve() {
  start_and_wait
  echo "Its mock: mock-server/run --landing-url http://127.0.0.1:$PORT$1"
  echo "Site ready at http://127.0.0.1:$PORT"
  while sleep 0.2; do
    assert_running
    if [ -e "$restart_wish" ]; then
      kill_all "${site[@]}" 2>/dev/null
      while is_listening; do sleep 0.1; done
      start_and_wait
    fi
  done
}

need_php() {
  # shellcheck disable=SC2016 # The variable is PHP's.
  php -r 'exit(PHP_VERSION_ID >= 80100 && !array_diff(array_slice($argv, 1), get_loaded_extensions()) ? 0 : 1);' \
    -- "$@" 2>/dev/null
}

# With several workers, as a web server has. Of its log, only PHP's errors are shown, and not that
# WordPress has tried HTTPS.
start_php_server() {
  PHP_CLI_SERVER_WORKERS=8 php -q -d opcache.enable_cli=1 -d display_errors=0 -d error_log=/dev/stderr \
    -S "127.0.0.1:$PORT" "$@" 2> >(grep --line-buffered -v -e 'Development Server' -e 'Unsupported SSL request' >&2) &
  site+=($!)
}
