#!/usr/bin/env bash
# Runs one benchmark, or the fuzzer; docs/performance.md, experiment.md and development.md say more.
set -euo pipefail
cd "$(dirname "$0")/../.."

case ${1:-} in
solvers) main=SolverBenchmark ;;
cold) main=ColdBenchmark ;;
lots) main=LotsBenchmark ;;
rolling) main=RollingBenchmark ;;
job) main=JobBenchmark ;;
catalog) main=CatalogBenchmark ;;
report) main=ReportBenchmark ;;
answers) main=AnswerBenchmark ;;
workbook) main=WorkbookBenchmark ;;
plants) main=PlantBenchmark ;;
lines) main=LinesBenchmark ;;
trucks) main=TruckBenchmark ;;
shelf-life) main=ShelfLifeBenchmark ;;
plant-lp) main=PlantLpBenchmark ;;
simulation) main=SimulationBenchmark ;;
forecast) main=ForecastBenchmark ;;
cover) main=CoverBenchmark ;;
uncertain-jobs) main=UncertaintyJobBenchmark ;;
paper) main=PaperExperiment ;;
fuzz) main= ;;
*)
  echo "Usage: $0 solvers [SIZE...] | cold | lots FOLDER... | rolling [NODES...]" >&2
  echo "       | job [NETWORKS...] | catalog [NETWORKS] | plants [SIZE...] | plant-lp [SIZE...]" >&2
  echo "       | simulation [FOLDER...] | cover [FOLDER] | forecast [NETWORKS] | uncertain-jobs [FOLDER|NETWORKS...]" >&2
  echo "       | lines FOLDER | trucks FOLDER COPIES... | shelf-life | report | answers [OPTION...] | workbook | paper [PLOT.png] | fuzz [SECONDS]" >&2
  exit 2
  ;;
esac
shift

dependency=org.apache.maven.plugins:maven-dependency-plugin:3.8.1
mvn --batch-mode --quiet test-compile $dependency:build-classpath -Dmdep.outputFile=target/bench.classpath >&2
classes=target/classes:target/test-classes:$(<target/bench.classpath)
if [[ $main == CatalogBenchmark ]]; then
  mvn --batch-mode --quiet $dependency:copy -DoutputDirectory=target/iceberg \
    -Dartifact=org.apache.iceberg:iceberg-spark-runtime-3.5_2.12:1.12.0 >&2
  classes+=":target/iceberg/*"
fi
[[ -z $main ]] || exec java -Djava.awt.headless=true -cp "$classes" "distributary.bench.$main" "$@"

for jar in jazzer jazzer-api; do
  mvn --batch-mode --quiet $dependency:copy "-Dartifact=com.code-intelligence:$jar:0.30.0" -DoutputDirectory=target/fuzz >&2
done
mkdir -p target/fuzz/corpus
printf 'n(1,234.5e3)' >target/fuzz/corpus/number
printf 'd2026-01-31T11:00:00.5 PM+01:00' >target/fuzz/corpus/date
printf 'ftitle\nnetwork_id;node_id;period;quantity\na;"b";31/01/2026;1.250,5\n' >target/fuzz/corpus/file
exec java -cp "target/fuzz/*:$classes" com.code_intelligence.jazzer.Jazzer \
  --target_class=distributary.input.table.ParserFuzz '--instrumentation_includes=distributary.**' \
  '--custom_hook_includes=distributary.**' \
  --keep_going=20 --reproducer_path=target/fuzz -artifact_prefix=target/fuzz/ -timeout=60 \
  -max_len=20000 -len_control=20 "-max_total_time=${1:-300}" target/fuzz/corpus
