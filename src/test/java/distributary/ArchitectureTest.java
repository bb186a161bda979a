package distributary;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

  @ParameterizedTest
  @CsvSource({
    "model, model",
    "planner, model",
    "input.scenario, model",
    "demand, model",
    "advice, model",
    "input.generate, model"
  })
  void theCoreNeedsOnlyTheJdk(String layer, String allowed) {
    classes()
        .that()
        .resideInAPackage("distributary." + layer + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..", "org.jspecify..", "distributary." + layer + "..", "distributary." + allowed)
        .check(MAIN);
  }

  /**
   * Each package with all that it may use of the others, the model and the help with Spark aside.
   */
  @ParameterizedTest
  @CsvSource({
    "input.table, ''",
    "input.files, input.table",
    "input.csv, input.table input.files",
    "input.excel, input.table input.files",
    "input.parquet, input.table input.files",
    "input.gather, input.table input.files",
    "input.dataframe, input.table input.gather",
    "input.assemble, input.table input.gather demand",
    "input, input..",
    "planner.needless, ''",
    "planner.mip, ''",
    "planner.myopic, planner.needless",
    "planner.flow, planner.myopic planner.needless",
    "planner.tabu, ''",
    "planner.tabu.paper, planner.tabu planner.myopic",
    "planner.tabu.chains, planner.tabu planner.flow",
    "planner.lots, ''",
    "planner.fair, planner.needless",
    "planner.bound, planner.lots",
    "planner.tabu.lots, planner.tabu planner.lots planner.bound planner.needless",
    "planner.window, planner.mip planner.lots planner.needless",
    "planner.unit, planner planner.shared",
    "planner.shared, planner planner.window planner.mip planner.flow planner.myopic planner.fair"
        + " planner.lots planner.needless planner.tabu.lots",
    "demand.uncertainty, ''",
    "demand.safety, demand.uncertainty",
    "demand.forecast, demand demand.uncertainty",
    "job.simulation, planner planner.unit planner.shared advice.shortage",
    "output, planner",
    "output.write, output planner planner.bound demand.safety demand.forecast advice.. input.table",
    "output.publish, output",
    "output.database, output",
    "output.read, output output.write output.database",
    "answers.report.text, output advice..",
    "answers.report, output output.read answers.compare answers.report.text advice..",
    "answers.query, output output.read answers.report.text",
    "answers.compare, output output.read answers.query answers.report.text",
    "answers.export, output output.read answers.report.. advice..",
    "api, job.. output output.read answers.report.text input.table",
    "job.settings, input.table output.database planner",
    "job.tasks, job.settings job.simulation input.. output.. planner planner.shared planner.unit"
        + " answers.report.text demand.. advice..",
    "job, job.. input.. output.. planner planner.unit answers.report.text"
  })
  void dataFlowsOneWay(String layer, String allowed) {
    String[] usable =
        Stream.concat(
                Stream.of(layer, "model", "spark"),
                Arrays.stream(allowed.split(" ")).filter(name -> !name.isEmpty()))
            .map(name -> "distributary." + name)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("distributary." + layer)
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("distributary.*..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(usable)))
        .check(MAIN);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("distributary.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void theTabuSearchCannotCallTheExactSolver() {
    noClasses()
        .that()
        .resideInAPackage("distributary.planner.tabu..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Optimum|LowPoints|NetworkSimplex|SpanningTree)")
        .check(MAIN);
  }
}
