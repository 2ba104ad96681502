package dev.saltation;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SOURCES =
      new ClassFileImporter()
          .importPaths(
              Stream.of("core", "files", "reports", "streams", "server", "cli")
                  .map(module -> Path.of(module, "target", "classes"))
                  .toList());

  /** A package may use only those on the lines above its own. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("time"),
          List.of("input"),
          List.of("method", "storage", "place"),
          List.of("site"),
          List.of("fact", "result"),
          List.of("weather", "dispersion", "stationfile", "placefile"),
          List.of("emission"),
          List.of("ledger"),
          List.of("outlook"),
          List.of("alert", "calculator", "forecastfile"),
          List.of("pipeline", "caution"),
          List.of("inventory", "history"),
          List.of("report"),
          List.of("wire", "demo", "job"),
          List.of("kafka", "embedded"),
          List.of("topology", "view"),
          List.of("delivery", "server", "shiftreport"),
          List.of("ingest", "access"),
          List.of("backup"),
          List.of("web"),
          List.of("client"),
          List.of("cli"));

  @Test
  void eachPackageUsesOnlyThoseAboveIt() {
    List<String> allowed = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      for (String name : layer) {
        String[] others =
            LAYERS.stream()
                .flatMap(List::stream)
                .filter(other -> !other.equals(name) && !allowed.contains(other))
                .map(ArchitectureTest::tree)
                .toArray(String[]::new);
        if (others.length > 0) {
          noClasses()
              .that()
              .resideInAPackage(tree(name))
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(others)
              .check(SOURCES);
        }
      }
      allowed.addAll(layer);
    }
    classes()
        .should()
        .resideInAnyPackage(allowed.stream().map(ArchitectureTest::tree).toArray(String[]::new))
        .check(SOURCES);
    slices().matching("dev.saltation.(**)").should().beFreeOfCycles().check(SOURCES);
  }

  @Test
  void theFormulasUseOnlyTheJdk() {
    classes()
        .that()
        .resideInAnyPackage(tree("method"), tree("time"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("java..", "org.jspecify..", tree("method"), tree("time"))
        .check(SOURCES);
  }

  @Test
  void theCalculationKnowsNothingOfKafkaAvroSqlOrHttp() {
    String[] upToTheInventory =
        LAYERS.stream()
            .takeWhile(layer -> !layer.contains("wire"))
            .flatMap(List::stream)
            .map(ArchitectureTest::tree)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAnyPackage(upToTheInventory)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..",
            "org.apache.avro..",
            tree("avro"),
            "java.sql..",
            "java.net.http..",
            "io.javalin..")
        .check(SOURCES);
  }

  @Test
  void theLedgerNeverReadsTheClock() {
    noClasses()
        .that()
        .resideInAnyPackage(
            tree("method"),
            tree("weather"),
            tree("emission"),
            tree("ledger"),
            tree("dispersion"),
            tree("outlook"))
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(Clock.class)
        .check(SOURCES);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(SOURCES.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  private static String tree(String name) {
    return "dev.saltation." + name + "..";
  }
}
