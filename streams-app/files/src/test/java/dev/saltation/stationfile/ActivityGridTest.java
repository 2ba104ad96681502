package dev.saltation.stationfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saltation.fact.Event;
import dev.saltation.input.BadInputException;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.stationfile.table.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ActivityGridTest {
  private static final Site SITE =
      SiteFile.parse(
          "{site: a, timezone: UTC, sources: [{id: dozer, name: Tractor Ñandú, method: bulldozing, silt_pct: 9, moisture_pct: 2}, {id: belt, method: transfer, moisture_pct: 2}]}",
          "site");

  @TempDir Path folder;

  private EventsFile read(String text) throws IOException {
    try (Input input =
        Input.of(Files.writeString(folder.resolve("grid.csv"), text.replace("/n", "\n")))) {
      return EventsFile.read(input, SITE, null);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source,2024-01,2024-02/ndozer,1200.5,/nbelt,0,7",
        "Estado de pago/nFuente;Unidad;ene-24;feb-24;Total/ntractor ñandú;hrs;1.200,5;;1.200,5/nBELT;ton;0;7;7/nTotal;;1.200,5;7;",
        "fuente,enero 2024,febrero de 2024/ndozer,1200.5/nbelt,0,7",
        "source,2024-01-01,2024-02-01/ndozer,1200.5,/nbelt,0,7",
        "mes,dozer,belt/n2024-01,1200.5,0/n2024-02,,7"
      })
  void eachCellIsTheEventThatARowWouldBe(String grid) throws IOException {
    EventsFile file = read(grid);

    assertThat(file.events())
        .containsExactlyInAnyOrderElementsOf(
            read("time,type,source,quantity/n2024-01,activity,dozer,1200.5/n2024-01,activity,belt,0/n2024-02,activity,belt,7")
                .events());
    assertThat(file.report().warnings()).isEmpty();
  }

  @Test
  void aPointThatMayMarkThousandsIsWarnedOf() throws IOException {
    assertThat(read("source,2024-01/nbelt,4.427").report().warnings())
        .singleElement()
        .asString()
        .contains("'4.427' is read as a decimal point");
  }

  @Test
  void whatCannotBeUsedIsNamed() throws IOException {
    EventsFile file =
        read("source,unit,2024-01,2024-02,2024-13/ndozer,m3,s.i.,-4,1/nbelt,t,5,,/ndrill,m,1,,");

    assertThat(file.events()).extracting(Event::source).containsExactly("belt", "drill");
    assertThat(file.report().problems().toString())
        .contains(
            "grid.csv:2: under '2024-01', the quantity 's.i.' is no number",
            "under '2024-02', an activity needs a quantity of 0 or more");
    assertThat(file.report().warnings().toString())
        .contains(
            "'2024-13' is not read",
            "unit as 'm3', but its numbers are read as h",
            "no source 'drill'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "source,2024-01/ndozer,1/ndozer,2|has a row on line 2 too",
        "source,2024-01,ene-24/ndozer,1,2|given twice",
        "what,when/na,b|a grid of activity"
      })
  void aGridThatSaysTwoThingsOrIsNoneIsRefused(String grid, String cause) {
    assertThatThrownBy(() -> read(grid))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
