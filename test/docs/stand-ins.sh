# What the manual's commands mean in a test. shell.js sets CHECKOUT, PORT, and STATE, a scratch folder.
set -e -o pipefail

refuse() {
  echo "$*" >&2
  exit 1
}

# `set -e` lets the first half of `a && b` fail, so each block's status is checked too.
ended() { (($1 == 0)) || exit "$1"; }

trap 'status=$?; stop_service; ((status == 0)) || echo "$PLACE failed." >&2' EXIT

# The service, which a reader keeps running in another terminal.

start_service() {
  stop_service
  HOST=127.0.0.1 node "$CHECKOUT/dist/src/cli.js" serve >"$STATE/service.log" 2>&1 &
  echo $! >"$STATE/service.pid"
  until curl -sf -o /dev/null "http://127.0.0.1:$PORT/readyz"; do
    kill -0 $! 2>/dev/null || refuse "The service did not start: $(cat "$STATE/service.log")"
    sleep 0.1
  done
}

stop_service() {
  [[ -f $STATE/service.pid ]] || return 0
  local pid=$(<"$STATE/service.pid")
  rm "$STATE/service.pid"
  kill "$pid" 2>/dev/null || return 0
  while ps -o stat= -p "$pid" | grep -qv Z; do sleep 0.1; done
}

dosim() {
  if [[ -x $STATE/global/bin/dosim ]]; then
    "$STATE/global/bin/dosim" "$@"
  elif [[ ${*:-serve} == serve ]]; then
    start_service
  else
    [[ $1 != store ]] || stop_service
    node "$CHECKOUT/dist/src/cli.js" "$@"
  fi
}

# npm. The checkout is built already, and CI itself runs the checks of which this test is one.

npx() {
  if [[ $1 == dosim ]]; then "$@"; else "$CHECKOUT/node_modules/.bin/$1" "${@:2}"; fi
}

.ci/run() { [[ -x $CHECKOUT/.ci/run ]]; }

# Debian's Python, which is the one that has Debian's packages.
python3() { /usr/bin/python3 "$@"; }

npm() {
  case $1 in
    ci) ;;
    start) start_service ;;
    test) npm_run test ;;
    run) npm_run "${@:2}" ;;
    pack) command npm pack --silent "$CHECKOUT" ;;
    install) npm_config_prefix=$STATE/global command npm "$@" --prefer-offline --no-audit --no-fund ;;
    *) refuse "No test runs npm $1." ;;
  esac
}

npm_run() {
  [[ $1 != -s && $1 != --silent ]] || shift
  local name=$1 script
  script=$(node -p "require('$CHECKOUT/package.json').scripts['$name'] ?? ''")
  [[ $script ]] || refuse "package.json has no script $name."
  script=${script#node scripts/build.js && }
  shift
  [[ $# == 0 || $1 == -- ]] || refuse "npm keeps flags for itself unless -- comes first."
  [[ $1 != -- ]] || shift
  case $name in
    test | test:system | lint | typecheck | build | format | docs | openapi*) ;;
    example) command npm run --silent --prefix "$CHECKOUT" example ;;
    reproduce) check_only "$@" && $script "$@" --quick --networks 1 --only budget ;;
    bench) check_only "$@" && $script "$@" --only cascades ;;
    soak) $script "$@" --help ;;
    *) $script "$@" ;;
  esac
}

# A long script runs one cheap part in place of those after --only, which its help must name.
check_only() {
  [[ $* =~ --only[=\ ]([^ ]+) ]] || return 0
  local parts=${BASH_REMATCH[1]//,/ } part help=$($script --help | grep -e '--only.*: ')
  for part in $parts; do grep -qw "$part" <<<"$help" || refuse "There is no part $part."; done
}

# Docker, without an engine. A container is the Dockerfile's entry point, run with its settings in the
# folder that stands for /data. No image is built, and nothing is isolated or limited.

docker() {
  case $1 in
    build) [[ -f ${!#}/Dockerfile ]] ;;
    run) docker_run "${@:2}" ;;
    start) container "$2" && (source "$STATE/containers/$2") ;;
    stop) container "$2" && stop_service ;;
    rm) container "${!#}" && stop_service && rm "$STATE/containers/${!#}"{,.data} ;;
    exec) container "$2" && (cd "$STATE/containers/$2.data" && "${@:3}") ;;
    cp) cp "$(on_host "$2")" "$(on_host "$3")" ;;
    compose) docker_compose "${@:2}" ;;
    *) refuse "No test runs docker $1." ;;
  esac
}

container() { [[ -f $STATE/containers/$1 ]] || refuse "There is no container $1."; }

on_host() { sed -E "s|^([^/:]+):/data|$STATE/containers/\1.data|" <<<"$1"; }

docker_run() {
  local name=unnamed data=$(mktemp -d -p "$STATE") given=()
  while [[ $1 == -* ]]; do
    case $1 in
      -d | -i | --rm | --init) shift && continue ;;
      --name) name=$2 ;;
      -e) given+=("$2") ;;
      -v)
        [[ $2 == *:/data ]] || refuse "No test mounts $2."
        data=${2%:/data}
        [[ $data == /* ]] || data=$STATE/volumes/$data
        ;;
      -p | --cpus | --memory | --stop-timeout | --restart | --user) ;;
      *) refuse "No test knows docker run $1." ;;
    esac
    shift 2
  done
  shift
  local settings=$(sed -n "s|^ENV ||p" "$CHECKOUT/Dockerfile" | sed "s|=/data|=$data|; s|PORT=3000||")
  local entry=$(sed -n 's/^ENTRYPOINT //p' "$CHECKOUT/Dockerfile" | tr -d '[]",')
  (($# > 0)) || set -- $(sed -n 's/^CMD //p' "$CHECKOUT/Dockerfile" | tr -d '[]",')
  mkdir -p "$data" "$STATE/containers"
  ln -sfn "$data" "$STATE/containers/$name.data"
  echo "cd ${data@Q} && export $settings ${given[*]@Q} && $entry ${*@Q}" >"$STATE/containers/$name"
  (source "$STATE/containers/$name")
}

# test/system/gateway.system.js runs the same arrangement as plain processes.
docker_compose() {
  [[ $1 == up ]] || refuse "No test runs docker compose $1."
  [[ -f compose.yaml ]] || refuse 'There is no compose.yaml here.'
  local name
  for name in $(grep -oP '\$\{\K\w+(?=:\?)' compose.yaml); do
    grep -q "^$name=." .env || refuse ".env lacks $name."
  done
}

# A page's folder of fixtures may say how to reach the state that the page takes for granted.
PLACE=before.sh
[[ ! -f before.sh ]] || source before.sh
