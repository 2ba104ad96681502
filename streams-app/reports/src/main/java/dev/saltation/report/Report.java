package dev.saltation.report;

import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.CutOff;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.StationSurvey;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.report.section.ClimateSection;
import dev.saltation.report.section.Phrases;
import dev.saltation.report.section.QualitySection;
import dev.saltation.report.section.RecordSection;
import dev.saltation.report.section.SensitivitySection;
import dev.saltation.report.section.SourceSheet;
import dev.saltation.report.section.SummarySection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the sections of an emission inventory together. */
public final class Report {
  private Report() {}

  /** The report of a study, whose facts came from a server's journal, or with null from files. */
  public static Document of(Study study, @Nullable CutOff cutOff, Language language) {
    Wording words = new Wording(language, study.site().zone());
    Analysis analysis = Analysis.of(study);
    List<Document.Section> sections = new ArrayList<>();
    sections.add(
        new Document.Section(
            "1", words.text("summary"), new SummarySection(analysis, words).blocks()));
    analysis = analysis.withoutDays();
    for (SourceTrace trace : analysis.traces()) {
      sections.add(
          new Document.Section(
              "2." + sections.size(),
              words.text("sheet", trace.source().name()),
              new SourceSheet(analysis, trace, words).blocks()));
    }
    for (int i = 0; i < analysis.stations().size(); i++) {
      StationSurvey survey = analysis.stations().get(i);
      sections.add(
          new Document.Section(
              "3." + (i + 1),
              words.text("climate", survey.station().name()),
              new ClimateSection(study, survey, words).blocks()));
    }
    sections.add(
        new Document.Section(
            "4", words.text("quality"), new QualitySection(analysis, words).blocks()));
    sections.add(
        new Document.Section(
            "5", words.text("sensitivity"), new SensitivitySection(analysis, words).blocks()));
    sections.add(
        new Document.Section(
            "6", words.text("record"), new RecordSection(study, cutOff, words).blocks()));
    return new Document(
        words.text("title", study.site().name()), Phrases.span(study, words), sections, words);
  }
}
