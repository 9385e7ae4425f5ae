# shellcheck shell=sh disable=SC2154
# What `run`, `check` and `client/tredict` share. They set $root and $jar, and define `fail`,
# before they read this.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "cannot run $java; install JDK 17 or later, or fix JAVA_HOME"

# Takes the program's own sources. Folders count too: deleting a source file changes only the time
# of its folder.
is_stale() {
  [ ! -f "$jar" ] || [ -n "$(find pom.xml api/pom.xml api/partner.yaml api/control.yaml \
    "$@" -newer "$jar")" ]
}

# Parallel test workers may all start here at once. One does the work, and the rest wait. There is
# one lock, since the builds share modules. It lasts until the calling subshell ends.
take_turn() {
  if command -v flock >/dev/null; then
    mkdir -p "$root/mock-server/server/target"
    exec 9>"$root/mock-server/server/target/tredict-mock.jar.lock"
    flock 9
  fi
}

# Takes what to call the program, its module, and the arguments of is_stale.
build_if_stale() (
  name=$1 module=$2
  shift 2
  cd "$root" || exit
  is_stale "$@" || exit 0
  command -v mvn >/dev/null || fail "the jar needs building; install Maven 3.8.7 or later"
  take_turn
  is_stale "$@" || exit 0
  echo "Building $name. The first build downloads its libraries, which takes a while."
  mvn --batch-mode --quiet --projects "$module" --also-make package -Dmaven.test.skip \
    -Dmaven.javadoc.skip -Dlint.skip </dev/null || fail "the build failed; see Maven's output above"
)
