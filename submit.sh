#!/usr/bin/env bash
# Runs Distributary.
#   ./submit.sh                                          plans data/ into out/
#   ./submit.sh [spark-submit options] COMMAND [options]  see ./submit.sh --help
set -euo pipefail

home=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")" && pwd)

fail() {
  echo "Error: $*" >&2
  exit 1
}

maven() {
  command -v mvn >/dev/null || fail "Maven is needed for this step. Install it, and JDK 17."
  (cd "$home" && mvn --batch-mode --quiet "$@" >&2)
}

# Sets jar. A release archive brings it; a checkout builds it whenever the source is newer.
find_jar() {
  jar=$home/distributary.jar
  [[ -f $home/pom.xml ]] || return 0
  jar=$home/target/distributary.jar
  # Shading leaves the original behind, so a jar without one is from a build that was cut short.
  if [[ ! -f $jar || ! -f $home/target/original-distributary.jar ||
    -n $(find "$home/pom.xml" "$home/src/main" -newer "$jar" -print -quit) ]]; then
    echo "Building the jar..." >&2
    maven resources:resources compiler:compile@default-compile jar:jar shade:shade@default ||
      fail "The build failed."
  fi
}

# Fetches Spark's jars once, and makes them SPARK_HOME.
use_maven_spark() {
  local version=${DISTRIBUTARY_SPARK:-3.5.10}
  export SPARK_HOME=${DISTRIBUTARY_CACHE:-$home/.spark}/$version
  export SPARK_SCALA_VERSION=2.13
  [[ $version != 3.* ]] || SPARK_SCALA_VERSION=2.12
  if [[ ! -f $SPARK_HOME/RELEASE ]]; then
    local cache=${SPARK_HOME%/*}
    [[ -e $cache || ! -L $cache ]] ||
      fail "$cache is a link to $(readlink "$cache"), which does not exist. Remove the link, or set DISTRIBUTARY_CACHE to another folder."
    { mkdir -p "$SPARK_HOME/jars" && [[ -w $SPARK_HOME/jars ]]; } ||
      fail "Spark cannot be kept in $cache, which cannot be written. Set DISTRIBUTARY_CACHE to another folder."
    echo "Fetching Spark $version..." >&2
    maven --file conf/spark/pom.xml "-Dspark.version=$version" "-Dscala.binary=$SPARK_SCALA_VERSION" \
      "-DoutputDirectory=$SPARK_HOME/jars" ||
      fail "Maven could not fetch Spark $version, for the reason above. Check the version and the network, or set SPARK_HOME to a Spark of your own."
    touch "$SPARK_HOME/RELEASE"
  fi
}

# Prints the driver's Java options as the user or the site has set them, by Spark's own precedence.
driver_java_options() {
  local key=spark.driver.extraJavaOptions flag='' conf='' defaults='' file='' submit='' name value at
  for ((at = 0; at < ${#spark_options[@]}; at++)); do
    name=${spark_options[at]%%=*}
    value=${spark_options[at]#*=}
    [[ ${spark_options[at]} == *=* ]] || value=${spark_options[at + 1]:-}
    case $name in
    --driver-java-options) flag=$value ;;
    -c | --conf) [[ $value != "$key="* ]] || conf=${value#*=} ;;
    --properties-file) file=$value ;;
    --load-spark-defaults) defaults=yes ;;
    esac
  done
  value=${flag:-$conf}
  [[ -n $file && -z $defaults ]] || {
    submit=$(command -v spark-submit) && submit=$(dirname "$(readlink -f "$submit")")/..
    defaults=${SPARK_CONF_DIR:-${SPARK_HOME:-$submit}/conf}/spark-defaults.conf
  }
  for file in "$file" "$defaults"; do
    [[ -z $value && -f $file ]] || continue
    # Lines that end in a backslash are joined first, as in any properties file.
    value=$(sed -E -e :a -e '/\\$/{N;s/\\\n[[:space:]]*//;ba' -e '}' "$file" |
      sed -n -E "s/^[[:space:]]*${key}[[:space:]=:]+//p" | tail -n 1 | sed -E 's/\\(.)/\1/g')
  done
  printf '%s' "$value"
}

# Everything before the command is for spark-submit.
spark_options=()
while (($#)); do
  case $1 in
  -h | --help | -V | --version) break ;;
  --input* | --output* | --run-id* | --planner* | --config* | --set*)
    echo "Error: $1 must follow a command, as in: submit.sh plan $1 ..." >&2
    exit 2
    ;;
  -v | --verbose | --supervise | --load-spark-defaults | --*=*) spark_options+=("$1") ;;
  -*)
    spark_options+=("$1" "${2?$1 needs a value}")
    shift
    ;;
  *) break ;;
  esac
  shift
done
(($#)) || set -- plan --input "file://$home/data" --config "$home/data/plan.conf" \
  --output "file://$PWD/out" --run-id demo --overwrite

# Java spells file names in the locale's encoding, and ids need more than ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# In cluster mode this process only submits, and its log is where the application's id shows.
if [[ " ${spark_options[*]-} " != *[\ =]cluster\ * ]]; then
  export SPARK_SUBMIT_OPTS="\"-Dlog4j2.configurationFile=$home/conf/log4j2.properties\" ${SPARK_SUBMIT_OPTS:-}"
elif [[ " ${spark_options[*]}" == *[\ =]spark://* ]]; then
  # A standalone worker of Spark 3.5 starts the driver without the flags that Java 17 needs.
  opens=$(printf -- '--add-opens=java.base/%s=ALL-UNNAMED ' java.lang java.lang.invoke java.io java.net \
    java.nio java.util java.util.concurrent sun.nio.ch sun.security.action sun.util.calendar)
  spark_options+=(--driver-java-options "$opens$(driver_java_options)")
fi

find_jar
progress=false
[[ ! -t 2 ]] || progress=true
submission=(--class distributary.cli.Main --name Distributary --conf "spark.ui.showConsoleProgress=$progress"
  ${spark_options[@]+"${spark_options[@]}"} "$jar" "$@")

if [[ -z ${DISTRIBUTARY_SPARK:-} ]]; then
  [[ ! -x ${SPARK_HOME:-}/bin/spark-submit ]] || exec "$SPARK_HOME/bin/spark-submit" "${submission[@]}"
  ! command -v spark-submit >/dev/null || exec spark-submit "${submission[@]}"
fi

use_maven_spark
export SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-2g}
if [[ " ${spark_options[*]-} " != *--master* || " ${spark_options[*]-} " == *--master[\ =]local* ]]; then
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
  submission=(--conf spark.ui.enabled=false "${submission[@]}")
fi

# Spark's launcher prints the java command, with the flags that this Spark needs, after a first line.
command=()
while IFS= read -r -d '' word; do
  command+=("$word")
done < <("${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx128m -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \
  org.apache.spark.deploy.SparkSubmit "${submission[@]}" | tail -n +2)
((${#command[@]})) || fail "Spark's launcher did not start. Check that java is 17 or later."
exec "${command[@]}"
