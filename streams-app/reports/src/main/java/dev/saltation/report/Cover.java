package dev.saltation.report;

import dev.saltation.report.analysis.Premise;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Filing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a report's cover says, from the site file's {@code filing}. */
record Cover(Study study, Wording words) {
  String title() {
    return words.text(
        study.premise().isProjection() ? "title.projection" : "title", study.site().name());
  }

  String notice() {
    Premise premise = study.premise();
    return ((premise.isProjection() ? words.text("cover.projection") : "")
            + " "
            + (premise.changes().isEmpty()
                ? ""
                : words.text("cover.what-if", String.join("; ", premise.changes()))))
        .strip();
  }

  /** The owner, the permit, the author and the date have a line even where they are not given. */
  List<Map.Entry<String, String>> facts() {
    Filing.Cover cover = study.site().filing().cover();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("owner", cover.owner());
    if (!cover.ownerId().isEmpty()) {
      facts.put("owner-id", cover.ownerId());
    }
    facts.put("site", study.site().name());
    if (!cover.location().isEmpty()) {
      facts.put("location", cover.location());
    }
    facts.put("permit", cover.permit());
    facts.put("author", cover.author());
    facts.put("date", cover.date() == null ? "" : words.language().date(cover.date()));
    return facts.entrySet().stream()
        .map(fact -> Map.entry(words.text("cover." + fact.getKey()), fact.getValue()))
        .toList();
  }

  List<Map.Entry<String, String>> factsAndNotice() {
    return Stream.concat(
            Stream.of(Map.entry(words.text("cover.notice"), notice())), facts().stream())
        .toList();
  }

  List<Filing.Signer> signers() {
    Filing.Cover cover = study.site().filing().cover();
    return cover.signers().isEmpty()
        ? List.of(
            new Filing.Signer(cover.author(), words.text("cover.author")),
            new Filing.Signer("", words.text("cover.representative")))
        : cover.signers();
  }
}
