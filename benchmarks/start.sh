# Sourced by the scripts in this folder.

module=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
root=$(dirname -- "$module")
classes=$module/target/classes

# Builds with a Maven profile, unless no source has changed since the last time.
build() {
  libraries=$module/target/$1.classpath
  if [ ! -f "$libraries" ] ||
    [ -n "$(find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src/main -newer "$libraries")" ]; then
    mvn -B -q -f "$root/pom.xml" -P"$1",classpath -Dclasspath.file="$libraries.new" \
      -pl benchmarks,cli -am -Dmaven.test.skip package >&2
    mv "$libraries.new" "$libraries"
  fi
}

start() {
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "$classes:$(cat "$libraries")" "$@"
}
